-- OSC Consultation table 2.7: hours x A x (declared - required) / declared x rate.
select
    {{ spell_key() }},
    {{ unrounded_ratio(
        ['charged_hours', 'availability_mw', 'declared - required', 'rate_eur_mwh'], 'declared'
    ) }} as unrounded_eur,
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'governor_droop'
