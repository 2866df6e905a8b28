-- Each generator is billed the month's total now, less all that was documented for it before.
{{ documents('generator_invoices', 'GEN-', 'generator_amounts', treatment='generator_vat') }}
