-- All the documents issued for a month add up to its lines, for each generator and currency.
{{ check('generator_invoices', 'This is a fault in semsettle. Please report it.') }}

{{ undocumented('generator_invoices', 'generator_amounts') }}
