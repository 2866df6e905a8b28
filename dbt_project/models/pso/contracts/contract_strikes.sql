-- Each RESS contract's strike price in each calendar year of its support: offer x (1 - s + s x index ratio), where s
-- is its competition's indexed part. A ratio that is needed and missing leaves it null, for the checks to find.
-- A strike holds from 1 October or 1 January until the next of those days, so the parameter is read on them.
{{ config(meta={'assumption':
    'Unconfirmed: an indexed strike price is offer x (1 - s + s x index ratio) for each calendar year, unrounded.'
}) }}

with days as (
    select
        day,
        first_value(ress_indexed_pct) over (partition by year(day), month(day) >= 10 order by day) as opening_pct
    from {{ source('run', 'settings') }}
),

years as (
    select
        contracts.pso_year,
        unit_id,
        support_from,
        compared_from,
        scheme,
        year(day) as calendar_year,
        strike_eur_mwh as offer_eur_mwh,
        coalesce(indexed_pct, opening_pct) as indexed_pct,
        count(*) as supported_days
    from {{ ref('supported_contracts') }} as contracts
    inner join {{ ref('competition_terms') }} using (scheme)
    inner join days on day between contracts.first_day and contracts.last_day
    group by all
)

select
    years.*,
    index_ratio,
    cast(
        {{ wide('offer_eur_mwh') }} * (1 + {{ wide('if(indexed_pct = 0, 0, index_ratio - 1)') }} * indexed_pct * 0.01)
        as decimal(24, 12)
    ) as strike_eur_mwh
from years
left join {{ source('inputs', 'strike_indexation') }} using (scheme, calendar_year)
