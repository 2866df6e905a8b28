-- OSC Consultation table 2.7: hours x (required - declared) x rate.
select
    {{ spell_key() }},
    {{ unrounded_product(['charged_hours', 'required - declared', 'rate_eur_mwh']) }} as unrounded_eur,
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge in ('por', 'sor', 'tor1', 'tor2', 'reactive_leading', 'reactive_lagging')
