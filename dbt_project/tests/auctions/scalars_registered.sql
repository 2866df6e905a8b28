-- Every scalar is for a unit that is registered in its month.
{{ check(
    'provider_payments',
    'It scales nothing. If the unit_id is mistyped, the unit that was meant is paid in full.',
    level='warning'
) }}

with days as (select distinct month, day from {{ ref('auction_periods') }})

select
    month as period,
    format('{} has scalars for {} and is not registered (load {}, line {})', unit_id, product, load_id, source_line)
        as problem
from {{ source('inputs', 'scalars') }} as scalars
where not exists (
    select 1 from {{ ref('registrations') }} as units
    inner join days on days.day between units.first_day and units.last_day
    where units.unit_id = scalars.unit_id and days.month = scalars.month
)
