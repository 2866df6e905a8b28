-- OSC Consultation 1.1: the days on which generators are charged, each with its parameters.
select request.month, request.ends_at as month_ends_at, settings.*
from {{ source('run', 'request') }} as request
inner join {{ source('run', 'settings') }} as settings on settings.day between request.first_day and request.last_day
where settings.day >= settings.osc_go_live
