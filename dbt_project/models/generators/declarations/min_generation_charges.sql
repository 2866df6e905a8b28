-- OSC Consultation table 2.7: hours x (declared - required) x rate.
select
    {{ spell_key() }},
    {{ unrounded_product(['charged_hours', 'declared - required', 'rate_eur_mwh']) }} as unrounded_eur,
    true as unconfirmed
from {{ ref('declaration_spells') }}
where charge = 'min_generation'
