-- OSC Consultation table 2.7: hours x (required - declared) x rate.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_product(['charged_hours', 'required - declared', 'rate'])) }},
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge in ('por', 'sor', 'tor1', 'tor2', 'reactive_leading', 'reactive_lagging')
