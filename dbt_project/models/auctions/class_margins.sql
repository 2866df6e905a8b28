-- Where each zone and quality stands in each merit order: what it offered and sold, its dearest accepted step,
-- and its cheapest step with MW left.
select
    month,
    market,
    product,
    period_start,
    zone,
    quality,
    sum(offered_mw) as supply_mw,
    sum(accepted_mw) as bought_mw,
    bool_and(accepted_mw between 0 and offered_mw) as is_within_offers,
    max(price_eur_mw) filter (where accepted_mw > 0) as last_price,
    min(price_eur_mw) filter (where accepted_mw < offered_mw) as next_price,
    min((-price_eur_mw, unit_id)) filter (where accepted_mw > 0) as last_offer,
    arg_min(unit_id, place) filter (where accepted_mw < offered_mw) as next_unit_id
from {{ ref('merit_order') }}
group by month, market, product, period_start, zone, quality
