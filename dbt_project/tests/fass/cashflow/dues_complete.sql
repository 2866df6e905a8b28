-- The month's costs are complete, and no category has stopped since the month before.
{{ check(
    'provider_dues',
    'If costs are missing, load or run them. Once a later month is run, they fall due in the next one.',
    level='warning'
) }}

{% set open_months %}
    select month as period, month, month_before from {{ ref('cash_months') }}
    where not is_closed and month > first_month
{% endset %}

select * from ({{ stopped_categories(open_months) }})
union all
select distinct month as period, 'the auctions of ' || month || ' do not cover every day' as problem
from {{ ref('cash_months') }}
inner join {{ ref('cost_lines') }} using (month)
where not is_closed and not is_complete
