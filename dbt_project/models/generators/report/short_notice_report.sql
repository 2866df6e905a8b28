-- OSC Consultation 3.1, table 3.2: the all-island charges for short notice declarations, in euro.
select
    request.month,
    count(*) filter (where lines.amount_eur > 0) as charged_declarations,
    {{ cents('coalesce(sum(lines.amount_eur), 0)') }} as amount_eur
from {{ source('run', 'request') }} as request
left join {{ ref('generator_lines') }} as lines on request.month = lines.month and lines.charge = 'short_notice'
group by request.month
