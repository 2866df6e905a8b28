-- No offer curve was left out.
{{ check('rejected_offers', 'The auctions cleared without them. See rejected_offers.', level='warning') }}

select
    month as period,
    format('{} has {:,} of its {} curves left out as {}', unit_id, count(*), upper(market), reason) as problem
from {{ ref('rejected_offers') }}
group by month, unit_id, market, reason
