-- OSC Consultation 3.2: all that generators are charged is offset against the Imperfections pot.
-- None of it reduces the FASS charge.
select
    month,
    {%- for column, amount, rows in (
        ('trips_eur', 'amount_eur', "charge = 'trip'"),
        ('short_notice_eur', 'amount_eur', "charge = 'short_notice'"),
        ('incentives_eur', 'amount_eur', "charge not in ('trip', 'short_notice')"),
        ('unconfirmed_eur', 'amount_eur', 'unconfirmed'),
        ('billed_eur', 'amount', "currency = 'EUR'"),
        ('billed_gbp', 'amount', "currency = 'GBP'")
    ) %}
    {{ cents('coalesce(sum(' ~ amount ~ ') filter (where ' ~ rows ~ '), 0)') }} as {{ column }},
    {%- endfor %}
    {{ cents('coalesce(sum(amount_eur), 0)') }} as offset_eur
from {{ source('run', 'request') }}
left join {{ ref('generator_charges') }} using (month)
group by month
