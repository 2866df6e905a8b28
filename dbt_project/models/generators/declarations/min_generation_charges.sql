-- OSC Consultation table 2.7: hours x (declared - required) x rate.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_product(['charged_hours', 'declared - required', 'rate'])) }},
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'min_generation'
