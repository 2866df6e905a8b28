-- The row of generator_rates that applies on each day in each jurisdiction, to a unit with a day-ahead position and to
-- one without. One for the jurisdiction comes before one for the island, and then one for the position before one for
-- any. Where the position makes a difference, a unit whose position is not known has a row with no rate.
with in_force as (
    select * from {{ in_force_on(
        ref('generator_days'), source('inputs', 'generator_rates'), 'rate_name, jurisdiction, day_ahead_position'
    ) }}
),

cases as (
    select jurisdiction, has_position
    from (select unnest(['IE', 'NI']) as jurisdiction)
    cross join (select unnest([true, false, null]) as has_position)
),

closest as (
    select
        cases.*,
        in_force.* exclude (jurisdiction),
        concat_ws(' ', rate_name, in_force.jurisdiction, day_ahead_position, valid_from) as row_key,
        has_position is not null or day_ahead_position = 'any' as is_known
    from cases
    inner join in_force
        on
            in_force.jurisdiction in ('ALL', cases.jurisdiction)
            and (has_position is null or day_ahead_position in ('any', if(has_position, 'with', 'without')))
    qualify row_number() over (
        partition by day, rate_name, cases.jurisdiction, has_position
        order by in_force.jurisdiction = 'ALL', day_ahead_position = 'any'
    ) = 1
)

select
    day,
    rate_name,
    jurisdiction,
    has_position,
    if(is_known, rate, null) as rate,
    if(is_known, currency, null) as currency,
    if(is_known, row_key, null) as rate_set_by,
    valid_from
from closest
