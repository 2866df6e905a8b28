-- OSC Consultation 2.1: a rate fixed for the year (2.1.1), the mean forward rate of the last working days
-- of August (2.1.2), or the ECB's rate for the day or its mean for the week or month (2.1.3).
select
    month,
    day,
    method,
    min(quoted_on) as first_quoted_on,
    max(quoted_on) as last_quoted_on,
    count(*) as quotes,
    {{ mean('quotes.gbp_per_eur') }} as gbp_per_eur
from {{ ref('generator_quotes') }} as quotes
group by month, day, method
