-- The report's three tables, and the generators' lines, each add up to the offset. No line is negative.
{{ check('imperfections_offset', 'This is a fault in semsettle. Please report it.') }}

with amounts as (
    select month, 'the report' as part, amount_eur from {{ ref('trip_report') }}
    union all
    select month, 'the report' as part, amount_eur from {{ ref('short_notice_report') }}
    union all
    select month, 'the report' as part, amount_eur from {{ ref('incentive_report') }}
    union all
    select month, 'the lines' as part, amount_eur from {{ ref('generator_lines') }}
)

select month as period, concat_ws(' ', 'the sum of', part, 'is', sum(amount_eur), 'and not', offset_eur) as problem
from amounts
inner join {{ ref('imperfections_offset') }} using (month)
group by month, part, offset_eur
having sum(amount_eur) != offset_eur
union all
select month as period, concat_ws(' ', unit_id, 'has a negative', charge, 'charge') as problem
from {{ ref('generator_lines') }}
where amount_eur < 0 or amount < 0
