unit_tests:
  - name: equation_3_10_over_the_supported_half_hours
    model: curtailable_years
    description: >-
      BIDS is curtailed by 10, 10 - 3, 10 - 2 and, where the bias exceeds the bid, nothing. That is 25, of which 1 is
      compensated elsewhere, and half of the plant is eligible. The bid at the end of its support is left out. TOTALS
      has yearly figures, and a unit out of the market is not compensated.
    given:
      - input: source('run', 'request')
        rows:
          - {period: 2023/24}
      - input: ref('competition_terms')
        rows:
          - {scheme: RESS1, compensated_for: curtailment}
      - input: ref('contract_years')
        rows:
          - <<: &contract_years
              period: 2023/24
              pso_year: 2023/24
              support_from: "2023-10-01"
              scheme: RESS1
              eligible_share: 0.5
              starts_at: "2024-01-01T00:00:00Z"
              ends_at: "2024-02-01T00:00:00Z"
            unit_id: BIDS
            market: in
          - {<<: *contract_years, unit_id: TOTALS, market: in}
          - {<<: *contract_years, unit_id: NONE, market: in}
          - {<<: *contract_years, unit_id: OUT, market: out}
      - input: source('inputs', 'curtailment')
        format: csv
        rows: |
          unit_id,period_start,qabcurllf_mwh,qabbias_mwh,qabundel_mwh,compensated_mwh
          BIDS,2024-01-01T00:00:00Z,-10,0,0,0
          BIDS,2024-01-01T01:00:00Z,-10,-3,-1,0
          BIDS,2024-01-01T02:00:00Z,-10,-1,-2,1
          BIDS,2024-01-01T03:00:00Z,-1,-4,0,0
          BIDS,2024-02-01T00:00:00Z,-500,0,0,0
      - input: source('inputs', 'curtailment_years')
        rows:
          - {pso_year: 2023/24, unit_id: TOTALS}
    expect:
      format: csv
      rows: |
        unit_id,basis,curtailed_mwh,compensated_mwh
        BIDS,half_hourly,12.5,0.5
        TOTALS,yearly,,
        NONE,none,,

  - name: the_ratios_of_table_1_and_the_threshold_itself
    model: curtailment_ratios
    description: >-
      Years 7, 9 and 11 of CRU/21/04 Table 1 give 11.41%, 9.44% and 10.02%. In year 7 the excess is 4,443 - 3,894 MWh.
      Exactly 10% counts, with either sign, and a ratio that only rounds to it does not. ELSEWHERE has 120 of its 200
      MWh compensated already, which leaves 80 / 880.
    given:
      - input: source('run', 'request')
        rows:
          - {period: 2023/24}
      - input: source('run', 'parameters')
        rows:
          - {name: curtailment_threshold_pct, valid_from: "2007-11-01", value: 10}
      - input: ref('curtailable_years')
        format: csv
        rows: |
          pso_year,basis,eligible_share,supported_days,unit_id
          2023/24,yearly,1,366,YEAR_7
          2023/24,yearly,1,366,YEAR_9
          2023/24,yearly,1,366,YEAR_11
          2023/24,yearly,1,366,EXACT
          2023/24,yearly,1,366,SHORT
          2023/24,yearly,1,366,ELSEWHERE
      - input: source('inputs', 'curtailment_years')
        format: csv
        rows: |
          pso_year,unit_id,qmlf_mwh,qcurllf_mwh,compensated_mwh
          2023/24,YEAR_7,34497,4443,0
          2023/24,YEAR_9,31777,3313,0
          2023/24,YEAR_11,34366,3828,0
          2023/24,EXACT,900,-100,0
          2023/24,SHORT,900.000001,100,0
          2023/24,ELSEWHERE,800,200,120
      - input: ref('curtailable_output')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,qcurllf_mwh,fcurl,excess_mwh,reaches_threshold
        YEAR_7,4443,0.114099,549,true
        YEAR_9,3313,0.094414,-196,false
        YEAR_11,3828,0.100225,8.6,true
        EXACT,100,0.1,0,true
        SHORT,100,0.1,-0.0000001,false
        ELSEWHERE,80,0.090909,-8,false

  - name: years_3_to_9_of_table_1
    model: curtailment_compensation
    description: >-
      CRU/21/04 Table 1, with year 3 as 2022/23. Years 5 and 6 are the first two in a row, so year 6 earns nothing. Year
      7 earns 549 MWh x 75 = 41,175 (the paper's 41.2 thousand) and year 8 1,565.5 x 75 (117.4 thousand). Year 9 is
      eligible, but below the threshold. Each run has the years that decide it.
    given:
      - input: ref('curtailment_ratios')
        format: csv
        rows: |
          unit_id,strike_eur_mwh,pso_year,curtailed_year,reaches_threshold,excess_mwh
          GU_1,75,2025/26,2022/23,true,384.8
          GU_1,75,2025/26,2023/24,false,-2055.3
          GU_1,75,2025/26,2024/25,true,1432.1
          GU_1,75,2025/26,2025/26,true,2066
          GU_1,75,2026/27,2024/25,true,1432.1
          GU_1,75,2026/27,2025/26,true,2066
          GU_1,75,2026/27,2026/27,true,549
          GU_1,75,2027/28,2024/25,true,1432.1
          GU_1,75,2027/28,2025/26,true,2066
          GU_1,75,2027/28,2027/28,true,1565.5
          GU_1,75,2028/29,2024/25,true,1432.1
          GU_1,75,2028/29,2025/26,true,2066
          GU_1,75,2028/29,2028/29,false,-196
    expect:
      format: csv
      rows: |
        triggered_in,pso_year,eligible,compensation_eur
        2025/26,2025/26,false,0
        2025/26,2026/27,true,41175
        2025/26,2027/28,true,117412.50
        2025/26,2028/29,true,0

  - name: a_units_claims_are_summed_and_compared
    model: pso_curtailment_claims
    description: >-
      SOLD's suppliers claim 480 + 1,441.01 against 1,920, which is a cent past the tolerance. SILENT earned 75 and
      claimed nothing. NONE earned nothing, and needs no claim.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, pso_claim_tolerance_eur: 1}
      - input: ref('curtailment_compensation')
        format: csv
        rows: |
          pso_year,unit_id,compensation_eur
          2023/24,SOLD,1920
          2023/24,SILENT,75
          2023/24,NONE,0
      - input: source('inputs', 'pso_claims')
        format: csv
        rows: |
          pso_year,unit_id,supplier_id,claimed_curtailment_eur
          2023/24,SOLD,A,480
          2023/24,SOLD,B,1441.01
          2023/24,NONE,A,0
    expect:
      format: csv
      rows: |
        unit_id,status,claimed_eur,difference_eur
        SOLD,differs,1921.01,1.01
        SILENT,missing,,
