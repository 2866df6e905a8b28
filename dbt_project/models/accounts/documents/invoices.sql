-- FASS Recommendations 7.4, 8.4: each participant is billed, in each currency, the month's total now
-- less all that was invoiced for it before.
{{ documents('invoices', 'FASS-', 'supplier_amounts') }}
