-- FASS Recommendations 3.4, 6.4: the approved rate, and in sterling at the mean of July's last rates.
with exchange as (
    select tariff_year, {{ mean('july.gbp_per_eur', 'fass_fx_decimals') }} as gbp_per_eur
    from {{ source('run', 'request') }}
    inner join {{ ref('july_rates') }} as july using (tariff_year)
    group by tariff_year, fass_fx_decimals
)

select
    tariff_year,
    rate_eur_mwh,
    gbp_per_eur,
    {{ divide(wide('rate_eur_mwh') ~ ' * gbp_per_eur', 1, 'fass_rate_decimals') }} as rate_gbp_mwh,
    greatest(decided_on, statements_approved_on) + fass_publication_days::integer as publish_by,
    decided_on,
    reference,
    approved_by
from {{ source('run', 'request') }}
inner join {{ source('inputs', 'decisions') }} using (tariff_year)
inner join exchange using (tariff_year)
