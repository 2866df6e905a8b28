{# FASS Recommendations 3.4: compensation is netted off, and jurisdictional and DS3 costs are left out. #}
{% macro cost_sign(category) -%}
    case {{ category }} when 'compensation' then -1 when 'jurisdictional' then 0 when 'ds3_final' then 0 else 1 end
{%- endmacro %}

{# Sterling counts in euro at the year's published exchange rate. #}
{% macro in_euro(euro, sterling, gbp_per_eur) -%}
    {{ cents(euro ~ ' + ' ~ divide(sterling, gbp_per_eur, 2)) }}
{%- endmacro %}

{# When each charge factor holds, for each period being run: until the next one or the year's end.
   `known_on` leaves out those decided later. #}
{% macro factor_spans(known_on="date '9999-12-31'") -%}
    select
        request.period,
        factors.valid_from as starts_at,
        least(
            lead(factors.valid_from) over (partition by request.period order by factors.valid_from),
            {{ midnight(year_start(local_day('factors.valid_from')) ~ ' + interval 1 year') }}
        ) as ends_at,
        factors.fcss,
        factors.decided_on,
        factors.reference
    from {{ source('run', 'request') }} as request
    inner join {{ source('inputs', 'charge_factors') }} as factors on factors.decided_on <= {{ known_on }}
{%- endmacro %}

{# The days of notice that suppliers are owed of a change that takes effect on a day. #}
{% macro notice_days(day) -%}
    (
        select arg_max(notice.value, notice.valid_from)::integer
        from {{ source('run', 'parameters') }} as notice
        where notice.name = 'fass_notice_days' and notice.valid_from <= {{ day }}
    )
{%- endmacro %}
