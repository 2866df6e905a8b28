-- Every charge in sterling has all the exchange rates that its method needs.
{{ check(
    'generator_exchange_rates',
    'Load what is missing, or choose another method with the parameter osc_fx_method.',
    awaits='fx_rates'
) }}

select distinct month as period, 'no exchange rate for Northern Ireland: ' || if_missing as problem
from {{ ref('generator_quotes') }}
where gbp_per_eur is null
