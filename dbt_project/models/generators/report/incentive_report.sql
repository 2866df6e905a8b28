-- OSC Consultation 3.1, table 3.3: the all-island charges in euro for each category of performance
-- incentive. Secondary fuel, which began after that table's year, comes last.
with categories (line, category, charges) as (
    values
    (1, 'Reserve', ['por', 'sor', 'tor1', 'tor2']),
    (2, 'Reactive Power', ['reactive_leading', 'reactive_lagging']),
    (3, 'Min On Time', ['min_on_time']),
    (4, 'Max Starts in 24 hours', ['max_starts']),
    (5, 'Minimum Generation', ['min_generation']),
    (6, 'Governor Droop', ['governor_droop']),
    (7, 'Loading', ['loading']),
    (8, 'De-Loading', ['deloading']),
    (9, 'Early Synchronisation', ['early_sync']),
    (10, 'Late Synchronisation', ['late_sync']),
    (11, 'Secondary Fuel', ['secondary_fuel'])
)

select
    request.month,
    categories.line,
    categories.category,
    array_to_string(categories.charges, ' ') as charges,
    {{ cents('coalesce(sum(charged.amount_eur), 0)') }} as amount_eur
from {{ source('run', 'request') }} as request
cross join categories
left join {{ ref('generator_charges') }} as charged
    on request.month = charged.month and list_contains(categories.charges, charged.charge)
group by all
