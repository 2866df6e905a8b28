-- What each supplier owes for the month.
{{ config(materialized='view') }}
select month, {{ operator_of('currency') }} as operator, participant_id, currency, amount as owed, 0 as documented
from {{ ref('unit_charges') }}
