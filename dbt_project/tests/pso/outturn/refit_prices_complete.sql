-- Every REFIT contract that is recomputed has its reference prices for each calendar year of its support.
{{ check(
    'pso_outturn',
    'Load the prices in refit_prices, or correct the technology in pso_contracts.',
    awaits='refit_prices'
) }}

{{ refit_prices_lacking('(from ' ~ ref('outturn_contracts') ~ ' where is_recomputed)') }}
