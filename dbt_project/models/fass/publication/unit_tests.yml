unit_tests:
  - name: each_day_takes_the_rate_of_the_chosen_basis_or_none
    model: july_rates
    description: >-
      The basis is spot. The 28th has that rate. The 31st has only a forward rate, so is left blank for the check to
      find.
    given:
      - input: source('run', 'request')
        rows:
          - {tariff_year: 2023/24, fass_fx_basis: spot, fx_days: "[2023-07-28, 2023-07-31]"}
      - input: source('inputs', 'fx_rates')
        format: csv
        rows: |
          date,basis,gbp_per_eur
          2023-07-24,spot,0.7
          2023-07-28,spot,0.8
          2023-07-31,forward,0.9
    expect:
      format: csv
      rows: |
        date,gbp_per_eur
        2023-07-28,0.8
        2023-07-31,

  - name: sterling_is_the_rate_at_julys_rounded_mean
    model: published_rate
    description: >-
      The five rates have a mean of 0.80005, which is 0.8001, and 50 x 0.8001 = 40.005, which is 40.01. The unrounded
      mean would give 40.00. Publication is due five days after the later of the two approvals.
    given:
      - input: source('run', 'request')
        rows:
          - {tariff_year: 2023/24, fass_fx_decimals: 4, fass_rate_decimals: 2, fass_publication_days: 5}
      - input: ref('july_rates')
        format: csv
        rows: |
          tariff_year,gbp_per_eur
          2023/24,0.79
          2023/24,0.81
          2023/24,0.8
          2023/24,0.8
          2023/24,0.80025
      - input: source('inputs', 'decisions')
        rows:
          - {tariff_year: 2023/24, rate_eur_mwh: 50, decided_on: "2023-08-25", statements_approved_on: "2023-08-29"}
    expect:
      rows:
        - {rate_eur_mwh: 50, gbp_per_eur: 0.8001, rate_gbp_mwh: 40.01, publish_by: "2023-09-03"}
