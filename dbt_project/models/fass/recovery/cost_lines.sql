-- FASS Recommendations 3.4, 8.3: the outturn costs that the charge recovers, net of compensation. Those of the
-- auctions come from the month's providers run, if it has one. A month whose run lacks the auctions of a live
-- day is not complete.
with amounts as (
    select month, category, item, participant_id, amount_eur from {{ source('inputs', 'outturn_costs') }}
    {% for category in ('dassa', 'rad', 'compensation') %}
        union all
        select
            month,
            '{{ category }}' as category,
            unit_id || ' ' || product as item,
            participant_id,
            {{ category }}_eur as amount_eur
        from {{ source('sealed', 'provider_payments') }}
    {% endfor %}
),

go_live as (
    select coalesce(try_cast(arg_max(value, valid_from) as date), date '1900-01-01') as first_day
    from {{ source('run', 'parameters') }}
    where name = 'fass_go_live'
),

incomplete as (
    select days.month
    from {{ source('sealed', 'auction_days') }} as days
    inner join go_live on days.day >= go_live.first_day
    where not days.is_auctioned
)

select
    month,
    category,
    item,
    participant_id,
    {{ cents(cost_sign('category') ~ ' * amount_eur') }} as cost_eur,
    month not in (select incomplete.month from incomplete) as is_complete
from amounts
where {{ cost_sign('category') }} != 0
