unit_tests:
  - name: the_factor_is_1_from_seven_to_eleven_local_time
    model: capacity_factors
    description: >-
      The years are cut to an hour each. 07:00 in summer is 06:00 UTC, and 23:00 in winter is 23:00 UTC.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          pso_year,starts_at,ends_at
          2022/23,2023-07-10T05:30:00Z,2023-07-10T06:30:00Z
          2023/24,2024-01-10T22:30:00Z,2024-01-10T23:30:00Z
      - input: source('run', 'settings')
        format: csv
        rows: |
          capacity_charge_from_hour,capacity_charge_to_hour,day
          7,23,2023-07-10
          7,23,2024-01-10
    expect:
      format: csv
      rows: |
        period_start,fqmcc
        2023-07-10T05:30:00Z,0
        2023-07-10T06:00:00Z,1
        2024-01-10T22:30:00Z,1
        2024-01-10T23:00:00Z,0

  - name: refit_ends_at_its_backstop
    model: contract_years
    description: >-
      REFIT 1 ends with 2027, so OLD has September, then 92 days with the long one (92 x 48 + 2). LATE begins after
      that, and has none. RESS has no backstop, and NEW has 214 days with the short one (214 x 48 - 2).
    given:
      - input: source('run', 'request')
        rows:
          - {period: 2027/28, last_day: "2028-09-30", refit1_backstop: "2027-12-31"}
      - input: source('inputs', 'pso_contracts')
        format: csv
        rows: |
          support_to,unit_id,scheme,support_from
          2040-01-01,OLD,REFIT1,2027-09-01
          2040-01-01,LATE,REFIT1,2028-01-01
          2040-01-01,NEW,RESS1,2028-03-01
    expect:
      format: csv
      rows: |
        unit_id,pso_year,first_day,last_day,supported_days,periods
        OLD,2026/27,2027-09-01,2027-09-30,30,1440
        OLD,2027/28,2027-10-01,2027-12-31,92,4418
        NEW,2027/28,2028-03-01,2028-09-30,214,10270

  - name: rows_with_one_supplier_and_scheme_are_compared_as_one
    model: supported_contracts
    description: >-
      A's two REFIT rows go by the first, though B had the unit in between. Its RESS row stands alone, and last year's
      is left out.
    given:
      - input: ref('contract_years')
        format: csv
        rows: |
          period,unit_id,pso_year,supplier_id,scheme,support_from
          2023/24,GU_1,2022/23,A,REFIT2,2022-10-01
          2023/24,GU_1,2023/24,A,REFIT2,2023-10-01
          2023/24,GU_1,2023/24,B,REFIT2,2023-11-01
          2023/24,GU_1,2023/24,A,REFIT2,2023-12-01
          2023/24,GU_1,2023/24,A,RESS1,2024-01-01
    expect:
      format: csv
      rows: |
        support_from,compared_from
        2023-10-01,2023-10-01
        2023-11-01,2023-11-01
        2023-12-01,2023-10-01
        2024-01-01,2024-01-01

  - name: reference_prices_go_by_calendar_year
    model: refit_days
    description: >-
      Hydro's price goes from 90 to 93.66 at the new year, and in REFIT 1 large wind's from 70 to 73.66 beside it. REFIT
      2 has its own price, and needs no other. RESS has none.
    given:
      - input: ref('supported_contracts')
        format: csv
        rows: |
          technology,first_day,scheme,last_day
          hydro,2023-12-31,REFIT1,2024-01-01
          hydro,2023-12-31,REFIT2,2023-12-31
          hydro,2023-12-31,RESS1,2024-01-01
      - input: source('run', 'settings')
        format: csv
        rows: |
          day
          2023-12-31
          2024-01-01
      - input: source('inputs', 'refit_prices')
        format: csv
        rows: |
          scheme,technology,calendar_year,reference_eur_mwh
          REFIT1,hydro,2023,90
          REFIT1,hydro,2024,93.66
          REFIT1,large_wind,2023,70
          REFIT1,large_wind,2024,73.66
          REFIT2,hydro,2023,95
          REFIT2,large_wind,2023,75
    expect:
      format: csv
      rows: |
        scheme,day,reference_eur_mwh,large_wind_eur_mwh
        REFIT1,2023-12-31,90,70
        REFIT1,2024-01-01,93.66,73.66
        REFIT2,2023-12-31,95,

  - name: a_competition_takes_its_loaded_terms_or_the_assumed_ones
    model: competition_terms
    description: >-
      RESS 2 is as RESS 1, but unconfirmed. RESS 3 is indexed by the parameter and paid for unrealised energy. RESS 4
      has terms with a source.
    given:
      - input: source('inputs', 'pso_contracts')
        format: csv
        rows: |
          scheme
          REFIT1
          RESS1
          RESS2
          RESS3
          RESS4
      - input: source('inputs', 'ress_terms')
        rows:
          - {scheme: RESS4, indexed_pct: 50, compensated_for: curtailment, reference: T&C}
    expect:
      format: csv
      rows: |
        scheme,indexed_pct,compensated_for,is_confirmed
        RESS1,0,curtailment,true
        RESS2,0,curtailment,false
        RESS3,,unrealised,false
        RESS4,50,curtailment,true

  - name: only_the_indexed_part_of_an_offer_follows_the_index
    model: contract_strikes
    description: >-
      100.01 x (0.7 + 0.3 x 1.123457) = 103.714080371, unrounded. With no ratio for 2024 there is no price. RESS 1 needs
      none. The 50% that begins in 2024 does not reach back.
    given:
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,strike_eur_mwh,first_day,scheme,last_day
          2023/24,100.01,2023-12-31,RESS1,2023-12-31
          2023/24,100.01,2023-12-31,RESS3,2024-01-01
      - input: ref('competition_terms')
        format: csv
        rows: |
          scheme,indexed_pct
          RESS1,0
          RESS3,
      - input: source('run', 'settings')
        format: csv
        rows: |
          day,ress_indexed_pct
          2023-12-31,30
          2024-01-01,50
      - input: source('inputs', 'strike_indexation')
        rows:
          - {scheme: RESS3, calendar_year: 2023, index_ratio: 1.123457}
    expect:
      format: csv
      rows: |
        scheme,calendar_year,strike_eur_mwh
        RESS1,2023,100.01
        RESS3,2023,103.714080371
        RESS3,2024,
