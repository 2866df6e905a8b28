{# Some years' rows of a dataset that gives a unit either a row for each supplier or one for them all. #}
{% macro named_and_unnamed(dataset, years) -%}
    select
        request.period,
        format(
            '{{ dataset }} has rows for {} in {} both with and without a supplier_id (loads {})',
            given.unit_id, given.pso_year, string_agg(distinct given.load_id, ', ' order by given.load_id)
        ) as problem
    from {{ source('run', 'request') }} as request
    inner join {{ source('inputs', dataset) }} as given on given.pso_year in ({{ years }})
    group by request.period, given.pso_year, given.unit_id
    having count(given.supplier_id) between 1 and count(*) - 1
{%- endmacro %}

{# The reference prices that some REFIT contracts need and do not have. #}
{% macro refit_prices_lacking(contracts) -%}
    with days as (from {{ ref('refit_days') }} semi join {{ contracts }} using (pso_year, unit_id, support_from)),

    lacking as (
        select pso_year, unit_id, scheme, technology, year(day) as calendar_year
        from days
        where reference_eur_mwh is null
        union distinct
        select pso_year, unit_id, scheme, 'large_wind' as technology, year(day) as calendar_year
        from days
        where scheme = 'REFIT1' and large_wind_eur_mwh is null
    )

    select
        pso_year as period,
        format(
            '{} needs a {} price for the technology {} in {}, and refit_prices has none',
            unit_id, scheme, technology, calendar_year
        ) as problem
    from lacking
{%- endmacro %}

{# The index ratios that some RESS contracts need and do not have. #}
{% macro index_ratios_lacking(contracts) -%}
    select
        pso_year as period,
        format(
            'strike_indexation has no ratio for {} in {}, which {} needs', scheme, calendar_year, min(unit_id)
        ) as problem
    from {{ ref('contract_strikes') }}
    semi join {{ contracts }} using (pso_year, unit_id, support_from)
    where strike_eur_mwh is null
    group by pso_year, scheme, calendar_year
{%- endmacro %}

{# The claims of a comparison that are missing, in a year that has any. `whose` names a row. #}
{% macro claims_missing(comparison, whose) -%}
    select pso_year as period, format('there is no claim for {}', {{ whose }}) as problem
    from {{ comparison }}
    semi join {{ source('inputs', 'pso_claims') }} using (pso_year)
    where status = 'missing'
{%- endmacro %}

{# The claims of a comparison that cannot be accepted as they are. `whose` names a row. #}
{% macro claims_in_doubt(comparison, whose) -%}
    select
        pso_year as period,
        format(
            'the claim for {} {}',
            {{ whose }},
            concat_ws(
                ', and ',
                if(status = 'differs', 'is EUR ' || claimed_eur || ' against ' || recomputed_eur || ' recomputed', null),
                if(status = 'no_contract', 'matches no contract', null),
                if(certificate is null, 'has no certificate', null)
            )
        ) as problem
    from {{ comparison }}
    where status in ('differs', 'no_contract') or (status != 'missing' and certificate is null)
{%- endmacro %}
