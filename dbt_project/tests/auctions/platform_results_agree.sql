-- The platform's results are those of semsettle's own clearing, meet the requirements, and cover every auction of
-- their market that had something to buy.
{{ check(
    'award_differences',
    "The platform's results were settled where loaded. See award_differences, price_differences and auction_results. "
    ~ "For an auction in which it awarded nothing, load an award of 0 MW.",
    level='warning'
) }}

with results as (
    select * from {{ ref('auction_results') }} semi join {{ ref('platform_auctions') }} using (month, market)
),

faults as (
    select month, market, product, period_start, 'has other awards than semsettle clears' as fault
    from {{ ref('award_differences') }}
    union
    select month, market, product, period_start, 'has other prices than semsettle clears' as fault
    from {{ ref('price_differences') }}
    union
    select month, market, product, period_start, 'has no results, and is settled as semsettle clears it' as fault
    from results
    where not from_platform and awarded_mw > 0
    union
    select month, market, product, period_start, 'has neither results nor offers, and pays nothing' as fault
    from {{ ref('missing_auctions') }}
    union
    select needs.month, needs.market, needs.product, needs.period_start, 'falls short of ' || requirement as fault
    from {{ ref('auction_requirements') }} as needs
    inner join results on needs.market = results.market and {{ counts_towards('results', 'needs') }}
    where results.from_platform
    group by needs.month, needs.market, needs.product, needs.period_start, requirement
    having sum(awarded_mw) < max(required_mw)
)

select
    month as period,
    format(
        'the platform''s {} {} {} in {:,} of its auctions, the first at {}',
        upper(market), product, fault, count(*), {{ local_label('min(period_start)') }}
    ) as problem
from faults
group by month, market, product, fault
