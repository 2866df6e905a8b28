unit_tests:
  - name: a_factor_holds_until_the_next_or_the_years_end
    model: period_rates
    description: >-
      The month is cut to the first two hours after go-live. Last year's factor of 9 has lapsed, so the first half-hour
      has 1. Then 1.5 holds until 0.9 begins.
    given:
      - input: source('run', 'request')
        rows:
          - period: 2023-11
            month: 2023-11
            tariff_year: 2023/24
            first_day: "2023-11-01"
            fass_go_live: "2023-11-30"
            ends_at: "2023-11-30T02:00:00Z"
      - input: source('sealed', 'published_rate')
        rows:
          - {tariff_year: 2023/24, rate_eur_mwh: 10, rate_gbp_mwh: 8}
      - input: source('inputs', 'charge_factors')
        format: csv
        rows: |
          decided_on,valid_from,fcss
          2023-01-01,2023-08-31T23:00:00Z,9
          2023-01-01,2023-11-30T00:30:00Z,1.5
          2023-01-01,2023-11-30T01:30:00Z,0.9
    expect:
      format: csv
      rows: |
        rate_eur_mwh,rate_gbp_mwh,period_start,fcss
        10,8,2023-11-30T00:00:00Z,1
        10,8,2023-11-30T00:30:00Z,1.5
        10,8,2023-11-30T01:00:00Z,1.5
        10,8,2023-11-30T01:30:00Z,0.9

  - name: demand_is_charged_at_rate_times_factor_and_exports_are_not_paid
    model: period_charges
    description: >-
      2 x 10 = 20. An export of 50 is charged nothing, and so is a waived reading. In the north, 0.000625 x GBP 8 x 1.5
      = 0.0075, unrounded. Storage is not charged. SU_IE changes hands at midnight.
    given:
      - input: source('inputs', 'metered')
        format: csv
        rows: |
          unit_id,period_start,qmlf_mwh
          SU_IE,2023-11-25T23:30:00Z,2
          SU_IE,2023-11-26T00:00:00Z,-50
          SU_NI,2023-11-26T00:00:00Z,0.000625
          GU_STORE,2023-11-26T00:00:00Z,5
      - input: ref('missing_readings')
        rows:
          - {unit_id: SU_NI, period_start: "2023-11-25T23:30:00Z"}
      - input: ref('period_rates')
        format: csv
        rows: |
          month,period_start,rate_eur_mwh,rate_gbp_mwh,fcss
          2023-11,2023-11-25T23:30:00Z,10,8,1
          2023-11,2023-11-26T00:00:00Z,10,8,1.5
      - input: ref('unit_spans')
        format: csv
        rows: |
          month,unit_id,participant_id,kind,currency,starts_at,ends_at
          2023-11,SU_IE,PT_A,supplier,EUR,2023-11-01T00:00:00Z,2023-11-26T00:00:00Z
          2023-11,SU_IE,PT_B,supplier,EUR,2023-11-26T00:00:00Z,2023-12-01T00:00:00Z
          2023-11,SU_NI,PT_N,supplier,GBP,2023-11-01T00:00:00Z,2023-12-01T00:00:00Z
          2023-11,GU_STORE,PT_B,storage,EUR,2023-11-01T00:00:00Z,2023-12-01T00:00:00Z
    expect:
      format: csv
      rows: |
        unit_id,participant_id,period_start,chargeable_mwh,rate,charge
        SU_IE,PT_A,2023-11-25T23:30:00Z,2,10,20
        SU_IE,PT_B,2023-11-26T00:00:00Z,0,10,0
        SU_NI,PT_N,2023-11-25T23:30:00Z,0,8,0
        SU_NI,PT_N,2023-11-26T00:00:00Z,0.000625,8,0.0075

  - name: a_month_is_rounded_once
    model: unit_charges
    description: >-
      Three periods of 0.335 come to 1.005, which is 1.01. Rounding each would give 1.02. The unit's next holder has a
      line of its own, with one reading missing.
    given:
      - input: ref('period_charges')
        format: csv
        rows: |
          month,unit_id,participant_id,qmlf_mwh,chargeable_mwh,charge
          2023-10,SU_1,PT_A,1,1,0.335
          2023-10,SU_1,PT_A,1,1,0.335
          2023-10,SU_1,PT_A,1,1,0.335
          2023-10,SU_1,PT_B,1,1,0.004999
          2023-10,SU_1,PT_B,,0,0
    expect:
      format: csv
      rows: |
        participant_id,chargeable_mwh,amount,periods,missing_periods
        PT_A,3,1.01,3,0
        PT_B,1,0,2,1
