unit_tests:
  - name: only_the_years_own_items_are_shown
    model: forecast_cost_lines
    description: >-
      The run is for 2023/24, so the item of 2024/25 is left out. A jurisdictional item is shown at its 5,000 and costs
      nothing.
    given:
      - input: source('run', 'request')
        rows:
          - {tariff_year: 2023/24}
      - input: ref('forecast_lines')
        format: csv
        rows: |
          tariff_year,category,item_eur,is_counted,cost_eur
          2023/24,compensation,95,true,-95
          2023/24,jurisdictional,5000,false,0
          2024/25,lpf,400,true,400
    expect:
      format: csv
      rows: |
        category,amount_eur,is_counted,cost_eur
        compensation,95,true,-95
        jurisdictional,5000,false,0

  - name: compensation_is_netted_and_other_costs_are_excluded
    model: forecast_cost
    description: >-
      700 + 400 - 95 of compensation = 1,005. The jurisdictional 5,000 and the DS3 7,000 are 12,000 excluded.
    given:
      - input: ref('forecast_cost_lines')
        format: csv
        rows: |
          tariff_year,category,amount_eur,is_counted,cost_eur
          2023/24,dassa,700,true,700
          2023/24,lpf,400,true,400
          2023/24,compensation,95,true,-95
          2023/24,jurisdictional,5000,false,0
          2023/24,ds3_final,7000,false,0
    expect:
      rows:
        - {tariff_year: 2023/24, forecast_cost_eur: 1005, excluded_eur: 12000}

  - name: demand_is_the_years_own_forecast
    model: forecast_demand_total
    description: >-
      The run is for 2024/25, so it takes that year's 41,000,000.5 MWh, unrounded, and not the year before's.
    given:
      - input: source('run', 'request')
        rows:
          - {tariff_year: 2024/25}
      - input: source('inputs', 'forecast_demand')
        format: csv
        rows: |
          tariff_year,demand_mwh
          2023/24,40000000
          2024/25,41000000.5
    expect:
      rows:
        - {tariff_year: 2024/25, forecast_demand_mwh: 41000000.5}

  - name: the_year_before_is_the_estimate_unless_that_is_turned_off
    model: recovery_months
    description: >-
      For 2025/26, September 2024 ends Y-2 and October 2024 begins Y-1. For 2026/27 the estimate is off, so October 2025
      is left out.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          period,tariff_year,first_day,fass_estimate_y1
          2025/26,2025/26,2025-10-01,true
          2026/27,2026/27,2026-10-01,false
      - input: ref('month_recovery')
        format: csv
        rows: |
          period,month,month_year,under_recovery_eur
          2025/26,2023-09,2022/23,1
          2025/26,2024-09,2023/24,2
          2025/26,2024-10,2024/25,3
          2026/27,2025-09,2024/25,4
          2026/27,2025-10,2025/26,5
    expect:
      format: csv
      rows: |
        tariff_year,month,part,under_recovery_eur
        2025/26,2023-09,actual_y2,1
        2025/26,2024-09,actual_y2,2
        2025/26,2024-10,estimate_y1,3
        2026/27,2025-09,actual_y2,4

  - name: what_was_approved_collected_and_deferred
    model: earlier_k_factors
    description: >-
      The charge is live from 2023/24, so the decision for 2022/23 never counts. For 2024/25, 900 was proposed and 500
      approved, which defers 400, and 300 of it was an estimate. The -70 of 2025/26 had no proposal, so is all estimate.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          fass_go_live,tariff_year,first_day
          2023-10-01,2023/24,2023-10-01
          2023-10-01,2024/25,2024-10-01
          2023-10-01,2025/26,2025-10-01
          2023-10-01,2026/27,2026-10-01
      - input: source('inputs', 'decisions')
        format: csv
        rows: |
          tariff_year,k_factor_eur
          2022/23,999
          2023/24,100
          2024/25,500
          2025/26,-70
      - input: source('sealed', 'charge_rate')
        rows:
          - {tariff_year: 2024/25, k_factor_eur: 900, k_estimate_y1_eur: 300}
    expect:
      format: csv
      rows: |
        tariff_year,k_y1_eur,k_y2_eur,estimate_collected_eur,deferred_eur
        2023/24,0,0,0,0
        2024/25,100,0,0,0
        2025/26,500,100,300,400
        2026/27,-70,500,-70,0

  - name: the_actual_part_is_all_that_is_owed_less_what_is_being_collected
    model: k_actual_y2
    description: >-
      An opening 50, plus 130 + 1,000 - 200 under-recovered to the end of Y-2, less the 330 that Y-1 collects, is 650.
      Y-2's deviation is its k-factor of 100 + 800 = 900. Less the 300 estimated for it, plus 40 deferred, that is 640,
      which leaves 10 of late corrections. A first year has only its opening balance.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          tariff_year,fass_opening_balance_eur
          2023/24,-25
          2026/27,50
      - input: ref('earlier_k_factors')
        format: csv
        rows: |
          tariff_year,year_2,k_y1_eur,k_y2_eur,estimate_collected_eur,deferred_eur
          2023/24,2021/22,0,0,0,0
          2026/27,2024/25,330,100,300,40
      - input: ref('recovery_months')
        format: csv
        rows: |
          tariff_year,month_year,part,under_recovery_eur
          2026/27,2023/24,actual_y2,130
          2026/27,2024/25,actual_y2,1000
          2026/27,2024/25,actual_y2,-200
          2026/27,2025/26,estimate_y1,9999
    expect:
      format: csv
      rows: |
        tariff_year,under_recovery_eur,k_actual_y2_eur,y2_deviation_eur,late_corrections_eur
        2023/24,0,-25,0,-25
        2026/27,930,650,900,10

  - name: the_estimate_is_the_k_factor_plus_cost_less_revenue
    model: k_estimate_y1
    description: >-
      100 + (49,000 + 30,500) - (44,698.14 + 36,000) = -1,098.14, an over-recovery. With the estimate off it is 0.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          tariff_year,fass_estimate_y1
          2024/25,true
          2025/26,false
      - input: ref('earlier_k_factors')
        format: csv
        rows: |
          tariff_year,k_y1_eur
          2024/25,100
          2025/26,500
      - input: ref('recovery_months')
        format: csv
        rows: |
          tariff_year,part,cost_eur,revenue_eur
          2024/25,actual_y2,7,1
          2024/25,estimate_y1,49000,44698.14
          2024/25,estimate_y1,30500,36000
    expect:
      format: csv
      rows: |
        tariff_year,cost_eur,revenue_eur,k_estimate_y1_eur
        2024/25,79500,80698.14,-1098.14
        2025/26,0,0,0

  - name: the_rate_is_cost_plus_k_factor_over_demand
    model: charge_rate
    description: >-
      1,005 / 200 = 5.025, which rounds up. (1,000 - 2,305 + 300) / 200 = -5.025, which rounds away from zero too.
      1,004.99 / 200 = 5.02495 is rounded once, so down. To four decimals, 1,000 / 300 = 3.3333.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          tariff_year,fass_rate_decimals
          2023/24,2
          2024/25,2
          2025/26,2
          2026/27,4
      - input: ref('forecast_cost')
        format: csv
        rows: |
          tariff_year,forecast_cost_eur
          2023/24,1005
          2024/25,1000
          2025/26,1004.99
          2026/27,1000
      - input: ref('k_actual_y2')
        format: csv
        rows: |
          tariff_year,k_actual_y2_eur
          2023/24,0
          2024/25,-2305
          2025/26,0
          2026/27,0
      - input: ref('k_estimate_y1')
        format: csv
        rows: |
          tariff_year,k_estimate_y1_eur
          2023/24,0
          2024/25,300
          2025/26,0
          2026/27,0
      - input: ref('forecast_demand_total')
        format: csv
        rows: |
          tariff_year,forecast_demand_mwh
          2023/24,200
          2024/25,200
          2025/26,200
          2026/27,300
    expect:
      format: csv
      rows: |
        tariff_year,k_factor_eur,rate_eur_mwh
        2023/24,0,5.03
        2024/25,-2005,-5.03
        2025/26,0,5.02
        2026/27,0,3.3333
