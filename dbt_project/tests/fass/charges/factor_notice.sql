-- FASS Recommendations 9.4: no charge factor takes effect inside its notice period.
{{ check('period_charges', 'Correct charge_factors, or apply the factor at short notice:', level='waivable') }}

select distinct
    request.period,
    format(
        'the factor from {} was decided on {}, which is less than {} days before',
        {{ local_label('factor_from') }}, factor_decided_on, fass_notice_days
    ) as problem
from {{ source('run', 'request') }} as request
inner join {{ ref('period_rates') }} using (month)
where {{ local_day('factor_from') }} - factor_decided_on < fass_notice_days
