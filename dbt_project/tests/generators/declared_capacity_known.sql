-- A declaration whose charge depends on the unit's availability or minimum generation has that figure.
{{ check('declaration_spells', 'Give it in the declaration, or load unit_availability from that time.') }}

select
    month as period,
    format(
        '{} has no {} for its {} declaration from {}',
        unit_id,
        if(charge in ('max_starts', 'min_on_time'), 'min_gen_mw', 'availability_mw'),
        charge,
        {{ local_label('min(charged_at)') }}
    ) as problem
from {{ ref('generator_events') }}
where unrounded is null and rate is not null and periods is not null
group by month, unit_id, charge, event_at
