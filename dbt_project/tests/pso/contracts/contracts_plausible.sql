-- Every RESS strike price is above zero, and every REFIT technology that reads as wind is one that counts as wind.
{{ check('pso_outturn', 'Correct pso_contracts or, if it is right, settle it as it stands:', level='waivable') }}

select period, format('{} has a strike price of {:g}', unit_id, cast(strike_eur_mwh as double)) as problem
from {{ ref('contract_years') }}
where pso_year = period and {{ is_ress('scheme') }} and strike_eur_mwh <= 0
union distinct
select
    period,
    format('{} is {} under {}, and only large_wind and small_wind count as wind', unit_id, technology, scheme)
        as problem
from {{ ref('contract_years') }}
where
    pso_year = period
    and not {{ is_ress('scheme') }}
    and contains(technology, 'wind')
    and not {{ refit_is_wind('technology') }}
