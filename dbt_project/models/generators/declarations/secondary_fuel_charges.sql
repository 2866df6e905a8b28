-- OSC Consultation 1.4.1: hours x A x rate, while a unit that must have a secondary fuel cannot use it.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_product(['charged_hours', 'availability_mw', 'rate'])) }},
    false as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'secondary_fuel'
