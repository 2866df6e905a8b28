{# CRU/21/04 2.4.1: of a hybrid, only the eligible share counts. It scales every quantity and cashflow alike. #}
{% macro eligible(amount, eligible_share) -%}
    cast({{ wide(amount) }} * {{ eligible_share }} as decimal(38, 12))
{%- endmacro %}

{# CRU/21/04 2.4.1: only exported output is supported. #}
{% macro supported_output(qmlf_mwh, eligible_share) -%}
    {{ eligible('greatest(' ~ qmlf_mwh ~ ', 0)', eligible_share) }}
{%- endmacro %}

{# `unrounded`, for an amount that names `strike_eur_mwh` in rows that also have the column of `short_strike`. Cutting a
   product down to 18 decimals costs more than all the rest of a half-hour, and most strike prices need none of it. #}
{% macro at_strike(amount) -%}
    coalesce({{ unrounded(amount | replace('strike_eur_mwh', 'short_strike')) }}, {{ unrounded(amount) }})
{%- endmacro %}

{# A column: the strike price if it has at most six decimals, and otherwise null. #}
{% macro short_strike() -%}
    if(strike_eur_mwh = round(strike_eur_mwh, 6), {{ micros('strike_eur_mwh') }}, null) as short_strike
{%- endmacro %}

{# An amount summed over the contract rows that are compared as one. #}
{% macro as_one(amount) -%}
    sum({{ amount }}) over (partition by pso_year, unit_id, compared_from)
{%- endmacro %}

{# A row's amount in cents, such that the rows which are compared as one add up to their sum rounded once. #}
{% macro rounded_as_one(amount) -%}
    {%- set rows = 'partition by pso_year, unit_id, compared_from order by support_from' -%}
    {%- set so_far = 'sum(' ~ amount ~ ') over (' ~ rows ~ ')' -%}
    {{ cents(cents(so_far) ~ ' - ' ~ cents(so_far ~ ' - (' ~ amount ~ ')')) }}
{%- endmacro %}

{# Like `split`, among a unit's contract rows. Those that are compared as one take a single part, which they divide to
   six decimals, so the number of rows moves no cent. Only a total with several parts is rounded to `places`. #}
{% macro split_among_contracts(relation, total, weight, within, ties, share, otherwise='0', places=2) -%}
    {%- set one = within ~ ', compared_from' -%}
    with weighed as (
        select
            *,
            support_from = min(support_from) over (partition by {{ one }}) as leads,
            if(leads, sum({{ weight }}) over (partition by {{ one }}), 0) as joint_weight,
            if(leads, sum({{ otherwise }}) over (partition by {{ one }}), 0) as joint_otherwise
        from {{ relation }}
    ),

    parts as ({{ split('weighed', total, 'joint_weight', within, ties, 'part', 'joint_otherwise', places) }}),

    joint as (
        select
            * exclude (leads, joint_weight, joint_otherwise, part),
            if(
                count(*) filter (leads) over (partition by {{ within }}) = 1,
                {{ micros(total) }},
                {{ micros('sum(part) over (partition by ' ~ one ~ ')') }}
            ) as joint_total
        from parts
    )

    select * exclude (joint_total)
    from ({{ split('joint', 'joint_total', weight, one, 'support_from', share, otherwise, 6) }})
{%- endmacro %}

{# CRU/21/04 3.2.4, 3.3.2: the supplier capacity charge that a unit out of the market saves. #}
{% macro capacity_charge_saved(output_mwh, fqmcc, price) -%}
    {{ unrounded(output_mwh ~ ' * ' ~ fqmcc ~ ' * ' ~ price) }}
{%- endmacro %}

{# CRU/21/04 2.4.1: the balancing payment on an output. #}
{% macro refit_balancing(scheme, output_mwh, large_wind_price, pct, price) -%}
    if(
        {{ scheme }} = 'REFIT1',
        {{ unrounded(output_mwh ~ ' * ' ~ large_wind_price ~ ' * ' ~ pct ~ ' * 0.01') }},
        {{ unrounded(output_mwh ~ ' * ' ~ price) }}
    )
{%- endmacro %}

{# CRU/21/04 2.4.1: the rows of `relation` with one more column, `support`: each one's part, by output, of the year's
   REFIT support of those that are compared as one. `cost_eur` is output at its own reference price, and
   `large_wind_cost_eur` at large wind's. REFIT 1 pays the technology difference and balancing whatever the market
   paid. #}
{% macro refit_payments(relation, support) -%}
    with compared as (
        select
            *,
            if(
                scheme = 'REFIT1',
                {{ _shortfall(as_one('large_wind_cost_eur'), as_one('revenue_eur')) }}
                + {{ as_one('cost_eur - large_wind_cost_eur + balancing_eur') }},
                {{ _shortfall(as_one('cost_eur + balancing_eur'), as_one('revenue_eur')) }}
            ) as year_eur
        from {{ relation }}
    )

    select * exclude (year_eur)
    from (
        {{ split(
            'compared', 'year_eur', 'output_mwh', 'pso_year, unit_id, compared_from', 'support_from', support, '1'
        ) }}
    )
{%- endmacro %}

{% macro _shortfall(cost, revenue) -%}
    greatest({{ unrounded(cost ~ ' - (' ~ revenue ~ ')') }}, {{ unrounded('0') }})
{%- endmacro %}

{# Whether a scheme is a RESS competition. Any other is REFIT. #}
{% macro is_ress(scheme) -%}
    starts_with({{ scheme }}, 'RESS')
{%- endmacro %}

{# RESS 1 Terms and Conditions 5.2.3: true if variable, false if not, and null if it is no RESS technology. #}
{% macro ress_is_variable(technology) -%}
    case
        when {{ technology }} in ('wind', 'solar', 'hydro') then true
        when {{ technology }} in ('waste_hechp', 'biomass_hechp', 'biogas_hechp') then false
    end
{%- endmacro %}

{# Whether a REFIT technology counts as wind. #}
{% macro refit_is_wind(technology) -%}
    ({{ technology }} in ('large_wind', 'small_wind'))
{%- endmacro %}

{# CRU/21/04 3.3.3: a year's interest at a rate in per cent. #}
{% macro interest(rate_pct) -%}
    (cast({{ rate_pct }} as decimal(12, 6)) * 0.01)
{%- endmacro %}

{# CRU/21/04 2.2: the rows of `relation`, one for each year and class of customer, with two more columns: the class's
   `share_eur` of an amount by peak demand, and the `monthly_rate_eur` that collects it in so many months. #}
{% macro class_rates(relation, amount, months) -%}
    select *, {{ cents(divide('share_eur', wide('quantity') ~ ' * ' ~ months, 2)) }} as monthly_rate_eur
    from ({{ split(relation, amount, 'peak_mw', 'pso_year', 'category', 'share_eur') }})
{%- endmacro %}

{# How a row's `claimed_eur` stands beside its `recomputed_eur`. #}
{% macro claim_status(has_contract) -%}
    case
        when claimed_eur is null then 'missing'
        when not ({{ has_contract }}) then 'no_contract'
        when recomputed_eur is null then 'not_recomputed'
        when abs(claimed_eur - recomputed_eur) > pso_claim_tolerance_eur then 'differs'
        else 'agrees'
    end
{%- endmacro %}

{# The first day of a year that is written like 2023/24. #}
{% macro first_day_of(pso_year) -%}
    make_date(cast(left({{ pso_year }}, 4) as integer), 10, 1)
{%- endmacro %}

{# The last day of the year that opens on a 1 October. #}
{% macro last_day_from(opens) -%}
    make_date(year({{ opens }}) + 1, 9, 30)
{%- endmacro %}
