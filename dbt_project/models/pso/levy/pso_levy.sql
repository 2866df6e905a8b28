-- CRU/21/04 2.2: the three classes of customer share the levy by their peak demand. The monthly rate is
-- a twelfth of the share, for each account or, for medium and large customers, each kVA.
with classes as (
    select pso_year, category, peak_mw, levy_eur, if(category = 'medium_large', kva, accounts) as quantity
    from {{ ref('pso_levy_total') }}
    inner join {{ source('inputs', 'pso_customers') }} using (pso_year)
),

shared as ({{ class_rates('classes', 'levy_eur', '12') }})

select
    pso_year,
    category,
    share_eur,
    monthly_rate_eur,
    if(category = 'medium_large', 'kva', 'account') as charged_per,
    quantity,
    peak_mw
from shared
