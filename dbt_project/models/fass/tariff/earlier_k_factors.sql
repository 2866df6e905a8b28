-- The k-factors that the regulators approved for Y-1 and Y-2. That of a year before go-live is zero.
-- What the decision for Y-1 left out of the proposed k-factor is deferred. One with no proposal behind it
-- defers nothing, and counts as an estimate in full unless it records its estimated part.
select
    request.tariff_year,
    {{ year_of('request.first_day', -1) }} as year_1,
    {{ year_of('request.first_day', -2) }} as year_2,
    request.fass_go_live < request.first_day as y1_is_live,
    request.fass_go_live < request.first_day - interval 1 year as y2_is_live,
    {{ cents('if(y1_is_live, y1.k_factor_eur, 0)') }} as k_y1_eur,
    {{ cents('if(y2_is_live, coalesce(y2.k_factor_eur, 0), 0)') }} as k_y2_eur,
    {{ cents(
        'if(y2_is_live, coalesce(y1.k_estimate_y1_eur, proposal.k_estimate_y1_eur, k_y1_eur), 0)'
    ) }} as estimate_collected_eur,
    {{ cents('if(y1_is_live, coalesce(proposal.k_factor_eur - k_y1_eur, 0), 0)') }} as deferred_eur
from {{ source('run', 'request') }} as request
left join {{ source('inputs', 'decisions') }} as y1 on {{ year_of('request.first_day', -1) }} = y1.tariff_year
left join {{ source('inputs', 'decisions') }} as y2 on {{ year_of('request.first_day', -2) }} = y2.tariff_year
left join {{ source('sealed', 'charge_rate') }} as proposal on y1.tariff_year = proposal.tariff_year
