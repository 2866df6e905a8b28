-- Debits equal credits for each reference.
{{ check('postings', 'This is a fault in semsettle. Please report it.') }}

select month as period, concat(reference, ' has debits of ', sum(debit), ' and credits of ', sum(credit)) as problem
from {{ ref('postings') }}
group by month, operator, date, reference, currency
having sum(debit) != sum(credit)
