-- What each provider is owed for the month. Auctions clear in euro. For a unit in Northern Ireland each amount is
-- converted at the year's published exchange rate and rounded, and stays in euro until there is one. A run that
-- was sealed before providers had documents counts as documented, at the rate of its statements.
with lines as (
    select payments.*, rates.gbp_per_eur, true as is_now
    from {{ ref('provider_payments') }} as payments
    inner join {{ source('run', 'request') }} using (month)
    left join {{ source('sealed', 'published_rate') }} as rates using (tariff_year)
    union all by name
    select payments.*, {{ micros("nullif(statement_gbp_per_eur, '')::decimal(18, 6)") }} as gbp_per_eur, false as is_now
    from {{ source('sealed', 'provider_payments') }} as payments
    inner join {{ source('run', 'request') }} using (month)
),

converted as (
    select
        month,
        participant_id,
        is_now,
        {{ operator_of('currency') }} as operator,
        currency = 'GBP' and gbp_per_eur is not null as in_sterling,
        {{ wide('if(in_sterling, gbp_per_eur, 1)') }} as rate,
        {{ cents('rate * dassa_eur') }} + {{ cents('rate * rad_eur') }}
        - {{ cents('rate * compensation_eur') }} as amount
    from lines
)

select
    month,
    operator,
    participant_id,
    if(in_sterling, 'GBP', 'EUR') as currency,
    if(is_now, amount, 0) as owed,
    if(is_now, 0, amount) as documented
from converted
