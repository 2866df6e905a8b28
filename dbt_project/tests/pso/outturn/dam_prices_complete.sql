-- Every supported half-hour that is recomputed, or that enters a mean price, has a day-ahead price.
{{ check('pso_outturn', 'Load the missing dam_prices.', awaits='dam_prices') }}

select
    prices.pso_year as period,
    format(
        'dam_prices has no day-ahead price for {:,} of the supported half-hours in {}, the first at {}',
        count(*), month, {{ local_label('min(period_start)') }}
    ) as problem
from {{ ref('market_prices') }} as prices
semi join (from {{ ref('outturn_contracts') }} where is_recomputed or is_averaged) as contracts
    on prices.period_start >= contracts.starts_at and prices.period_start < contracts.ends_at
where dam_eur_mwh is null
group by prices.pso_year, month
