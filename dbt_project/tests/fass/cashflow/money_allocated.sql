-- Every payment is put to a document. Money on account neither adds to the receipts nor takes from them.
{{ check('supplier_receipts', 'Check the participant and the document that each payment names.', level='warning') }}

select period, concat_ws(' ', participant_id, 'has', currency, -sum(amount), 'on account') as problem
from {{ ref('movements') }}
inner join {{ source('run', 'request') }} on day <= payment_date and month >= payments_recorded_from
where invoice_id is null and month not in (select month from {{ ref('supplier_receipts') }} where basis = 'receipts')
group by period, participant_id, currency
having sum(amount) != 0
