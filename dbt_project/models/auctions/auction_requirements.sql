-- DASSA Top-Up Mechanism 7.1, 7.4.1: what each auction had to buy. For the RAD that is the need in real time
-- less the confirmed orders. A requirement above the supply that counts towards it is cut to that supply, and
-- one binds when nothing is bought beyond it.
with needs as (
    select month, 'dassa' as market, product, period_start, zone, quality, required_mw from {{ ref('dassa_needs') }}
    union all
    select month, 'rad' as market, product, period_start, zone, quality, required_mw from {{ ref('rad_needs') }}
),

totals as (
    select
        needs.*,
        {{ mw('coalesce(sum(margins.supply_mw), 0)') }} as supply_mw,
        {{ mw('coalesce(sum(margins.bought_mw), 0)') }} as bought_mw
    from needs
    left join {{ ref('class_margins') }} as margins
        on needs.market = margins.market and {{ counts_towards('margins', 'needs') }}
    group by all
)

select
    month,
    market,
    product,
    period_start,
    zone || ' ' || quality as requirement,
    zone,
    quality,
    required_mw,
    supply_mw,
    bought_mw,
    {{ mw('greatest(required_mw - supply_mw, 0)') }} as shortfall_mw,
    bought_mw > 0 and bought_mw = required_mw - shortfall_mw as is_binding
from totals
