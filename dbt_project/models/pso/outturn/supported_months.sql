-- Each contract's months in outline, so that the checks and the sharing of monthly sums need not
-- read the half-hours again.
select
    pso_year,
    unit_id,
    support_from,
    month,
    scheme,
    market,
    capacity_mw,
    count(*) as periods,
    count(*) - count(qmlf_mwh) as missing_periods,
    min(period_start) filter (qmlf_mwh is null) as first_missing_at,
    count(*) filter (version in ('indicative', 'initial')) as early_periods,
    sum(qmlf_mwh) as net_mwh,
    max(qmlf_mwh) as peak_mwh,
    min(qmlf_mwh) as least_mwh,
    sum(periods.output_mwh) as output_mwh,
    sum({{ capacity_charge_saved('periods.output_mwh', 'fqmcc', 'supplier_capacity_price_eur_mwh') }}) as saved_eur
from {{ ref('supported_periods') }} as periods
group by pso_year, unit_id, support_from, month, scheme, market, capacity_mw
