-- Over their months, the published rates collect the decided levy, to within the rounding of each rate.
{{ check('pso_published_rates', 'This is a fault in semsettle. Please report it.') }}

with collected as (
    select
        pso_year,
        sum({{ wide('monthly_rate_eur') }} * months * quantity) as collected_eur,
        sum(0.005 * months * quantity) as rounding_eur
    from {{ ref('pso_published_rates') }}
    group by pso_year
)

select
    pso_year as period,
    'the rates collect EUR ' || {{ cents('coalesce(collected_eur, 0)') }} || ' of ' || decided_eur as problem
from {{ ref('pso_decided_levy') }}
left join collected using (pso_year)
where abs(coalesce(collected_eur, 0) - decided_eur) > coalesce(rounding_eur, 0)
