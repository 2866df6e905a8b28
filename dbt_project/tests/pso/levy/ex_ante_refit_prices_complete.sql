-- Every REFIT contract has its reference prices for each calendar year of its support.
{{ check(
    'pso_ex_ante',
    'Load the prices in refit_prices, or correct the technology in pso_contracts.',
    awaits='refit_prices'
) }}

{{ refit_prices_lacking(ref('contract_estimates')) }}
