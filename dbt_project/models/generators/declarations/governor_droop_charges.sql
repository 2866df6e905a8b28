-- OSC Consultation table 2.7: hours x A x (declared - required) / declared x rate.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_ratio(
        ['charged_hours', 'availability_mw', 'declared - required', 'rate'], 'declared'
    )) }},
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'governor_droop'
