{# CRU/21/04 2.4.1: only exported output is supported, and of a hybrid only its eligible share. #}
{% macro supported_output(qmlf_mwh, eligible_share) -%}
    cast({{ wide('greatest(' ~ qmlf_mwh ~ ', 0)') }} * {{ eligible_share }} as decimal(38, 12))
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

{# CRU/21/04 2.4.1: a year's REFIT support, from its output valued at its own reference price (`cost`) and
   at large wind's. REFIT 1 pays the technology difference and balancing whatever the market paid. #}
{% macro refit_payment(scheme, cost, large_wind_cost, balancing, revenue) -%}
    if(
        {{ scheme }} = 'REFIT1',
        {{ _shortfall(large_wind_cost, revenue) }} + ({{ cost }} - {{ large_wind_cost }}) + {{ balancing }},
        {{ _shortfall(cost ~ ' + ' ~ balancing, revenue) }}
    )
{%- endmacro %}

{% macro _shortfall(cost, revenue) -%}
    greatest({{ unrounded(cost ~ ' - (' ~ revenue ~ ')') }}, {{ unrounded('0') }})
{%- endmacro %}

{# RESS 1 Terms and Conditions 5.2.3: true if variable, false if not, and null if it is no RESS technology. #}
{% macro ress_is_variable(technology) -%}
    case
        when {{ technology }} in ('wind', 'solar', 'hydro') then true
        when {{ technology }} in ('waste_hechp', 'biomass_hechp', 'biogas_hechp') then false
    end
{%- endmacro %}

{# CRU/21/04 3.3.3: a year's interest at a rate in per cent. #}
{% macro interest(rate_pct) -%}
    (cast({{ rate_pct }} as decimal(12, 6)) * 0.01)
{%- endmacro %}

{# A year's rows of a dataset that gives a unit either a row for each supplier or one for them all. #}
{% macro named_and_unnamed(dataset, year) -%}
    select
        request.period,
        format(
            '{{ dataset }} has rows for {} in {} both with and without a supplier_id (loads {})',
            given.unit_id, given.pso_year, string_agg(distinct given.load_id, ', ' order by given.load_id)
        ) as problem
    from {{ source('run', 'request') }} as request
    inner join {{ source('inputs', dataset) }} as given on given.pso_year = {{ year }}
    group by request.period, given.pso_year, given.unit_id
    having count(given.supplier_id) between 1 and count(*) - 1
{%- endmacro %}
