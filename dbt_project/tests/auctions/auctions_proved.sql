-- Each auction keeps within its offers, meets its requirements at the least cost, buys no more, and has the
-- right prices. The proof does not use the clearing code: it tries every change of 0.001 MW in each zone and
-- quality, which is enough for requirements of this shape.
{{ check('auction_prices', 'This is a fault in semsettle. Please report it.') }}

{% set classes = ['IE static', 'IE dynamic', 'NI static', 'NI dynamic'] %}
{% set members = {
    'ALL any': [0, 1, 2, 3], 'IE any': [0, 1], 'NI any': [2, 3],
    'ALL dynamic': [1, 3], 'IE dynamic': [1], 'NI dynamic': [3]
} %}

with margins as (
    select
        market,
        product,
        period_start,
        {% for name in classes %}
            max(if(zone || ' ' || quality = '{{ name }}', last_price, null)) as last_{{ loop.index0 }},
            max(if(zone || ' ' || quality = '{{ name }}', next_price, null)) as next_{{ loop.index0 }},
        {% endfor %}
        bool_and(is_within_offers and coalesce(last_price <= next_price, true)) as is_in_merit
    from {{ ref('class_margins') }}
    group by market, product, period_start
),

spare as (
    select
        month,
        market,
        product,
        period_start,
        {% for name in members %}
            min(if(requirement = '{{ name }}', bought_mw + shortfall_mw - required_mw, 1)) as spare_{{ loop.index0 }},
        {% endfor %}
        bool_and(bought_mw + shortfall_mw >= required_mw) as is_met
    from {{ ref('auction_requirements') }}
    group by month, market, product, period_start
),

-- Each class buys one kW less, the same or one more, while one kW of a class, or of none, comes free.
changes as (select unnest([-1, 0, 1]) as kw),

moves as (
    select
        free,
        {% for counted in members.values() %}
            {% for n in counted %}
                c{{ n }}.kw + if(free = '{{ classes[n] }}', 1, 0) +
            {% endfor %}
            0 as gain_{{ loop.index0 }},
        {% endfor %}
        c0.kw as kw_0, c1.kw as kw_1, c2.kw as kw_2, c3.kw as kw_3
    from changes as c0, changes as c1, changes as c2, changes as c3, (select unnest({{ classes + ['none'] }}) as free)
    where
        {% for _ in members %}
            abs(gain_{{ loop.index0 }}) <= 1 {{ 'and' if not loop.last }}
        {% endfor %}
),

tried as (
    select
        month,
        market,
        product,
        period_start,
        free,
        gain_0 as total_gain,
        {% for n in range(4) %}
            case kw_{{ n }} when -1 then last_{{ n }} when 1 then -next_{{ n }} else 0 end +
        {% endfor %}
        0 as saving
    from spare
    left join margins using (market, product, period_start)
    cross join moves
    where
        {% for _ in members %}
            (gain_{{ loop.index0 }} >= 0 or spare_{{ loop.index0 }} > 0) {{ 'and' if not loop.last }}
        {% endfor %}
),

best as (
    select
        month,
        market,
        product,
        period_start,
        free,
        max(saving) as most,
        max(saving) filter (where total_gain < 0) as most_by_buying_less
    from tried
    group by month, market, product, period_start, free
),

prices as (select *, zone || ' ' || quality as free from {{ ref('auction_prices') }}),

-- What the standing DASSA curves offer, less what their merit orders hold.
unlisted as (
    select product, period_start, zone, quality, total_mw as mw
    from {{ ref('offer_curves') }}
    where market = 'dassa' and reason is null
    union all
    select product, period_start, zone, quality, -supply_mw as mw from {{ ref('class_margins') }} where market = 'dassa'
),

faults as (
    select periods.month, 'dassa' as market, product, period_start, 'differs from its offers' as fault
    from unlisted
    inner join {{ ref('auction_periods') }} as periods using (period_start)
    group by periods.month, product, period_start, zone, quality
    having sum(mw) != 0
    union all
    select month, market, product, period_start, if(is_met, 'is out of merit', 'misses a requirement') as fault
    from spare
    left join margins using (market, product, period_start)
    where not is_met or not is_in_merit
    union all
    select month, market, product, period_start, if(most > 0, 'could cost less', 'buys more than it needs') as fault
    from best
    where free = 'none' and (most > 0 or most_by_buying_less >= 0)
    union all
    select month, market, product, period_start, format('should price {} at {}', free, most) as fault
    from best
    left join prices using (month, market, product, period_start, free)
    where free != 'none' and most is distinct from uncapped_eur_mw
)

select
    month as period,
    format('{} {} at {} {}', upper(market), product, {{ local_label('period_start') }}, fault) as problem
from faults
