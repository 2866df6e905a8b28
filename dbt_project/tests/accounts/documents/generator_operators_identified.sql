-- A VAT invoice gives the operator's address and VAT number (S.I. 639/2010 regulation 20; VAT Regulations 1995
-- regulation 14).
{{ check_operators('generator_invoices') }}
