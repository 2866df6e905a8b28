-- Each RESS contract's strike price in each calendar year of its support: offer x (1 - s + s x index ratio), where s
-- is its competition's indexed part. A ratio that is needed and missing leaves it null, for the checks to find.
{{ config(meta={'assumption':
    'Unconfirmed: an indexed strike price is offer x (1 - s + s x index ratio) for each calendar year, unrounded.'
}) }}

with years as (
    select
        contracts.pso_year,
        unit_id,
        support_from,
        compared_from,
        scheme,
        year(day) as calendar_year,
        strike_eur_mwh as offer_eur_mwh,
        coalesce(indexed_pct, request.ress_indexed_pct) as indexed_pct,
        count(*) as supported_days
    from {{ ref('supported_contracts') }} as contracts
    inner join {{ ref('competition_terms') }} using (scheme)
    inner join {{ source('run', 'request') }} as request on contracts.pso_year = request.pso_year
    inner join {{ source('run', 'settings') }} on day between contracts.first_day and contracts.last_day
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
