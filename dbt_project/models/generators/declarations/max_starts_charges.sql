-- OSC Consultation table 2.7: hours x minimum generation x (required - declared) / max(declared, 1) x rate.
select
    {{ spell_key() }},
    {{ charge_columns(unrounded_ratio(
        ['charged_hours', 'min_gen_mw', 'required - declared', 'rate'], 'greatest(declared, 1)'
    )) }},
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'max_starts'
