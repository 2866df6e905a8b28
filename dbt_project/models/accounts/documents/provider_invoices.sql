-- The operators bill themselves on each provider's behalf: the month's total now, less all that was
-- documented for it before.
{{ documents('provider_invoices', 'PROV-', 'provider_amounts', treatment='provider_vat') }}
