-- There is an exchange rate for each of the last working days of July.
{{ check(
    'july_rates',
    "Load fx_rates for these days. The ECB's eurofxref-hist.zip loads as it is.",
    awaits='fx_rates'
) }}

select tariff_year as period, format('fx_rates has no {} rate for {}', basis, date) as problem
from {{ ref('july_rates') }}
where gbp_per_eur is null
