-- The strike price of each recomputed RESS contract in each calendar year.
select pso_year, unit_id, support_from, calendar_year, scheme, offer_eur_mwh, indexed_pct, index_ratio, strike_eur_mwh
from {{ ref('contract_strikes') }}
semi join (from {{ ref('outturn_contracts') }} where is_recomputed) using (pso_year, unit_id, support_from)
