-- CRU/21/04 equations 3.3 to 3.7, RESS 1 Terms and Conditions 5.2.3 and 5.2.5: a half-hour earns
-- (strike - reference) x output, but nothing is paid to the supplier while the day-ahead price is below
-- zero. The reference is that price, or for a non-variable unit its mean over the unit's time in RESS.
with periods as (
    select *, year(day) as calendar_year from {{ ref('supported_periods') }} where {{ is_ress('scheme') }}
),

strikes as (select *, {{ short_strike() }} from {{ ref('ress_strikes') }})

select
    pso_year,
    unit_id,
    support_from,
    period_start,
    qmlf_mwh,
    output_mwh,
    strike_eur_mwh,
    dam_eur_mwh,
    if({{ ress_is_variable('technology') }}, dam_eur_mwh, mean_eur_mwh) as reference_eur_mwh,
    dam_eur_mwh < 0 and strike_eur_mwh > reference_eur_mwh as is_withheld,
    {{ at_strike('output_mwh * if(is_withheld, 0, strike_eur_mwh - reference_eur_mwh)') }} as difference_eur
from periods
inner join strikes using (pso_year, unit_id, support_from, calendar_year)
left join {{ ref('ress_mean_prices') }} using (pso_year, unit_id)
