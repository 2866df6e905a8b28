-- Each trip, notice, ramp and synchronisation is rounded once, in euro and in the unit's currency. A declared
-- characteristic is rounded once for the month, and that amount is split between its declarations. A charge whose rate
-- is in sterling is billed as it stands, and converted only for the euro amount.
{%- set together = 'month, unit_id, charge, participant_id, currency, if(periods is null, event_at, null)' %}
with converted as (
    select
        events.*,
        if(currency = 'GBP' and unrounded > 0, rates.gbp_per_eur, null) as exchange,
        if(currency = 'GBP' and unrounded > 0, exchange, 1) as factor,
        if(rate_currency = 'GBP', {{ unrounded_ratio(['unrounded'], 'factor') }}, unrounded) as unrounded_eur,
        if(rate_currency = 'GBP', unrounded, {{ unrounded_product(['unrounded', 'factor']) }}) as billed
    from {{ ref('generator_events') }} as events
    left join {{ ref('generator_exchange_rates') }} as rates using (month, day)
    where participant_id is not null
),

lines as (
    select
        month, unit_id, charge, event_at, participant_id, currency, detail, unconfirmed,
        min(day) as first_day,
        max(day) as last_day,
        cast(sum(converted.periods) as bigint) as periods,
        cast(sum(converted.doubled_periods) as bigint) as doubled_periods,
        if(min(exchange) = max(exchange), min(exchange), null) as gbp_per_eur,
        sum(unrounded_eur) as in_euro,
        sum(billed) as in_currency
    from converted
    group by month, unit_id, charge, event_at, participant_id, currency, detail, unconfirmed
),

totals as (
    select
        *,
        {{ rounded_once('sum(in_euro) over (partition by ' ~ together ~ ')') }} as total_eur,
        {{ rounded_once('sum(in_currency) over (partition by ' ~ together ~ ')') }} as total
    from lines
),

split_in_euro as ({{ split('totals', 'total_eur', 'in_euro', together, 'event_at', 'amount_eur', otherwise='1') }}),

split_in_both as ({{ split('split_in_euro', 'total', 'in_currency', together, 'event_at', 'amount', otherwise='1') }})

select
    month,
    unit_id,
    charge,
    event_at,
    participant_id,
    detail,
    first_day,
    last_day,
    periods,
    doubled_periods,
    amount_eur,
    gbp_per_eur,
    currency,
    amount,
    unconfirmed
from split_in_both
