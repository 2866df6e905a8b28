-- A cost category that had rows in one settled month of the year still has some in the next.
{{ check('review_months', 'If the rows were left out by mistake, load them and run again.', level='warning') }}

{% set settled_months %}
    select
        month as period,
        projected_month as month,
        lag(projected_month) over (partition by review_months.month order by projected_month) as month_before
    from {{ ref('review_months') }} as review_months
    where basis = 'actual'
{% endset %}

select * from ({{ stopped_categories(settled_months) }})
