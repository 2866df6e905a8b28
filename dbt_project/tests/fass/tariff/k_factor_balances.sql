-- The k-factor is cumulative cost less cumulative revenue, so no euro is collected twice. With the
-- estimate turned off, the k-factor that Y-1 is collecting is left out of it.
{{ check('charge_rate', 'This is a fault in semsettle. Please report it.') }}

with balances as (
    select tariff_year, sum(cost_eur) - sum(revenue_eur) as balance_eur
    from {{ ref('recovery_months') }}
    group by tariff_year
),

compared as (
    select
        tariff_year,
        k_factor_eur,
        {{ cents('fass_opening_balance_eur') }} + coalesce(balance_eur, 0)
        - if(fass_estimate_y1, 0, k_y1_eur) as expected_eur
    from {{ source('run', 'request') }}
    inner join {{ ref('charge_rate') }} using (tariff_year)
    inner join {{ ref('earlier_k_factors') }} using (tariff_year)
    left join balances using (tariff_year)
    where not exists (select 1 from {{ ref('recovery_months') }} where under_recovery_eur is null)
)

select
    tariff_year as period,
    concat('the k-factor is ', k_factor_eur, ' and the balance ', expected_eur) as problem
from compared
where k_factor_eur != expected_eur
