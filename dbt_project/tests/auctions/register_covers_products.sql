-- On a trading day on which the register of qualifications applies, it has a row for each product that is auctioned.
{{ check(
    'rejected_offers',
    'Load qualifications for the product, or leave out all its offers as not qualified:',
    level='waivable'
) }}

with auctioned as (
    select distinct month, trading_day as day, product
    from {{ ref('dassa_needs') }}
    inner join {{ ref('auction_periods') }} using (month, period_start)
)

select
    month as period,
    format('qualifications has no row for {} on {} days, the first {}', product, count(*), min(day)) as problem
from auctioned
semi join {{ ref('qualified_days') }} as register using (day)
anti join {{ ref('qualified_days') }} as qualified using (day, product)
group by month, product
