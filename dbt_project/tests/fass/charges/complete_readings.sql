-- Every registered supplier unit has a reading for every half-hour.
{{ check('period_charges', 'Load the missing readings, or settle them as zero:', level='waivable', awaits='metered') }}

with gaps as (
    select month, unit_id, count(*) as missing, min(period_start, 3) as earliest
    from {{ ref('missing_readings') }}
    group by month, unit_id
),

expected as (
    select month, unit_id, sum(periods) as periods
    from {{ ref('unit_spans') }}
    where kind = 'supplier'
    group by month, unit_id
)

select
    month as period,
    format(
        '{} has no reading for {:,} of its {:,} periods: {}{}',
        unit_id,
        missing,
        periods::bigint,
        array_to_string(list_transform(earliest, lambda t: {{ local_label('t') }}), ', '),
        if(missing > 3, ', ...', '')
    ) as problem
from gaps
inner join expected using (month, unit_id)
