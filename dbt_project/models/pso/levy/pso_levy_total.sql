-- CRU/21/04 2.1: the levy is all the lines, the other schemes, the cost of collecting it and what earlier decisions
-- left to it. It is negative when suppliers owe more than that.
with lines as (select pso_year, sum(total_eur) as amount from {{ ref('pso_levy_lines') }} group by pso_year),

others as (
    select pso_year, sum({{ cents('amount_eur') }}) as amount
    from {{ source('inputs', 'pso_other') }}
    group by pso_year
),

carried as (select pso_year, sum(carried_eur) as amount from {{ ref('pso_carried_forward') }} group by pso_year)

select
    pso_year,
    {{ year_of('first_day', -2) }} as outturn_year,
    {{ cents('coalesce(lines.amount, 0)') }} as lines_eur,
    {{ cents('coalesce(others.amount, 0)') }} as other_eur,
    {{ cents('years.admin_eur') }} as admin_eur,
    {{ cents('coalesce(carried.amount, 0)') }} as carried_eur,
    {{ cents('lines_eur + other_eur + carried_eur + ' ~ cents('years.admin_eur')) }} as levy_eur
from {{ source('run', 'request') }}
inner join {{ source('inputs', 'pso_years') }} as years using (pso_year)
left join lines using (pso_year)
left join others using (pso_year)
left join carried using (pso_year)
