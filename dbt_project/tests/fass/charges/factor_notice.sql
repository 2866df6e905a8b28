-- FASS Recommendations 9.4: no charge factor takes effect inside the notice period that applies on its first day.
{{ check('period_charges', 'Correct charge_factors, or apply the factor at short notice:', level='waivable') }}

with factors as (
    select distinct month, factor_from, factor_decided_on from {{ ref('period_rates') }}
)

select
    month as period,
    format(
        'the factor from {} was decided on {}, which is less than {} days before',
        {{ local_label('factor_from') }}, factor_decided_on, notice_days
    ) as problem
from (select *, {{ notice_days(local_day('factor_from')) }} as notice_days from factors)
where {{ local_day('factor_from') }} - factor_decided_on < notice_days
