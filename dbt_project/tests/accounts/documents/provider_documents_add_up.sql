-- All the documents issued for a month add up to its lines, for each provider and currency.
{{ check('provider_invoices', 'This is a fault in semsettle. Please report it.') }}

{{ undocumented('provider_invoices', 'provider_amounts') }}
