-- OSC Consultation table 2.7: hours x minimum generation x (declared - required) / required x rate.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_ratio(
        ['charged_hours', 'min_gen_mw', 'declared - required', 'rate'], 'required'
    )) }},
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'min_on_time'
