-- RESS 1 Terms and Conditions 5.2.3: the mean day-ahead price over a non-variable unit's time in RESS.
select contracts.pso_year, unit_id, {{ mean('dam_eur_mwh') }} as mean_eur_mwh
from {{ ref('outturn_contracts') }} as contracts
inner join {{ ref('market_prices') }} on period_start >= starts_at and period_start < ends_at
where is_averaged
group by contracts.pso_year, unit_id
