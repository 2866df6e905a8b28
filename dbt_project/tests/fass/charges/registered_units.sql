-- Every reading is for a unit that was registered at the time.
{{ check('period_charges', 'Register the units by loading units, or leave their readings out:', level='waivable') }}

select
    month as period,
    format(
        '{} is not registered for {:,} of its readings, the first at {}',
        unit_id, readings, {{ local_label('first_at') }}
    ) as problem
from {{ ref('reading_profile') }}
where starts_at is null
