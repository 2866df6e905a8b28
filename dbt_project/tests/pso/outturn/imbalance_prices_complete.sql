-- There is an imbalance price wherever REFIT wind is in the market, or a REFIT unit has a balancing row.
{{ check('refit_periods', 'Load the missing imbalance_prices.', awaits='imbalance_prices') }}

select
    pso_year as period,
    format(
        'imbalance_prices has no price for {:,} of the half-hours that {} needs, the first at {}',
        count(*), unit_id, {{ local_label('min(period_start)') }}
    ) as problem
from {{ ref('refit_periods') }}
where pimb_eur_mwh is null and (is_blended or qfpnlf_mwh is not null)
group by pso_year, unit_id
