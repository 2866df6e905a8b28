-- All the documents issued for a month add up to its lines, for each supplier and currency.
{{ check('invoices', 'This is a fault in semsettle. Please report it.') }}

{{ undocumented('invoices', 'supplier_amounts') }}
