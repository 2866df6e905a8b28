unit_tests:
  - name: a_shared_estimate_is_divided_by_days
    model: contract_estimates
    description: >-
      10 days and 30 share 400 MWh. Only the contract in the market takes the capacity payment, and only the one in RESS
      3 the unrealised energy.
    given:
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,unit_id,supplier_id,support_from,compared_from,scheme,market,supported_days
          2023/24,GU_1,A,2023-10-01,2023-10-01,RESS1,in,10
          2023/24,GU_1,B,2023-10-11,2023-10-11,RESS3,out,30
      - input: ref('competition_terms')
        format: csv
        rows: |
          scheme,compensated_for
          RESS1,curtailment
          RESS3,unrealised
      - input: source('inputs', 'pso_estimates')
        rows:
          - {pso_year: 2023/24, unit_id: GU_1, eqmlf_mwh: 400, ccp_eur: 50, unrealised_mwh: 8}
    expect:
      format: csv
      rows: |
        supplier_id,eqmlf_mwh,ccp_eur,unrealised_mwh
        A,100,50,0
        B,300,,8

  - name: prices_are_weighted_by_days_and_capacity_goes_by_market
    model: estimate_values
    description: >-
      RESS has 92 days at 70 and 274 at 73.66, a mean of 72.74. It is out of the market, so saves 100 MWh x 0.666667 x
      the 9 of 1 October. Half of REFIT is eligible, so it has 50 MWh at a mean of 91, 15% of 50 x 71 for balancing, and
      half of its capacity payment.
    given:
      - input: ref('contract_estimates')
        rows:
          - <<: &contract_estimates {pso_year: 2023/24, compared_from: "2023-10-01", eqmlf_mwh: 100, ccp_eur: 50}
            unit_id: RESS
            scheme: RESS3
            technology: solar
            market: out
            strike_eur_mwh: 70
            eligible_share: 1
            unrealised_mwh: 2
          - <<: *contract_estimates
            unit_id: REFIT
            scheme: REFIT1
            technology: hydro
            market: in
            strike_eur_mwh: null
            eligible_share: 0.5
            unrealised_mwh: 0
      - input: ref('contract_strikes')
        format: csv
        rows: |
          pso_year,unit_id,compared_from,offer_eur_mwh,strike_eur_mwh,supported_days
          2023/24,RESS,2023-10-01,70,70,92
          2023/24,RESS,2023-10-01,70,73.66,274
      - input: ref('refit_days')
        format: csv
        rows: |
          pso_year,unit_id,compared_from,technology,refit1_balancing_pct,reference_eur_mwh,large_wind_eur_mwh
          2023/24,REFIT,2023-10-01,hydro,15,90,70
          2023/24,REFIT,2023-10-01,hydro,15,92,72
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, first_day: "2023-10-01"}
      - input: source('run', 'settings')
        format: csv
        rows: |
          day,supplier_capacity_price_eur_mwh
          2023-10-01,9
          2023-10-02,99
      - input: source('inputs', 'pso_years')
        rows:
          - {pso_year: 2023/24, benchmark_eur_mwh: 100}
      - input: ref('capacity_factors')
        format: csv
        rows: |
          pso_year,fqmcc
          2023/24,0
          2023/24,1
          2023/24,1
    expect:
      format: csv
      rows: |
        unit_id,output_mwh,price_eur_mwh,cost_eur,balancing_eur,capacity_eur,unrealised_eur
        RESS,100,72.74,7274,,600.0003,145.48
        REFIT,50,91,4550,532.5,25,0

  - name: ress_may_be_negative_and_refit_may_not
    model: pso_ex_ante
    description: >-
      100 MWh at a benchmark of 100 is 10,000. RESS at 75 owes 2,500 and its capacity of 50.005, less 150 for unrealised
      energy. REFIT 2 at 95 gets 9,500 + 990 - 10,050, and at 70 nothing. REFIT 1 at 90 keeps 2,000 for its technology
      and 1,050 for balancing.
    given:
      - input: ref('estimate_values')
        rows:
          - <<: &estimate_values
              pso_year: 2023/24
              support_from: "2023-10-01"
              compared_from: "2023-10-01"
              output_mwh: 100
              benchmark_eur_mwh: 100
            unit_id: RESS
            scheme: RESS3
            cost_eur: 7500
            large_wind_cost_eur: null
            balancing_eur: null
            capacity_eur: 50.005
            unrealised_eur: 150
          - <<: *estimate_values
            unit_id: TWO
            scheme: REFIT2
            cost_eur: 9500
            large_wind_cost_eur: null
            balancing_eur: 990
            capacity_eur: 50
            unrealised_eur: 0
          - <<: *estimate_values
            unit_id: TWO_LOW
            scheme: REFIT2
            cost_eur: 7000
            large_wind_cost_eur: null
            balancing_eur: 990
            capacity_eur: 50
            unrealised_eur: 0
          - <<: *estimate_values
            unit_id: ONE
            scheme: REFIT1
            cost_eur: 9000
            large_wind_cost_eur: 7000
            balancing_eur: 1050
            capacity_eur: 50
            unrealised_eur: 0
    expect:
      format: csv
      rows: |
        unit_id,ex_ante_eur
        RESS,-2400.01
        TWO,440
        TWO_LOW,0
        ONE,3050

  - name: paid_is_the_payment_or_else_the_levys_amount
    model: support_paid
    description: >-
      PAID has a payment, which comes before its levy. LEVIED has only the levy, and B took it over afterwards, so was
      paid nothing. UNBUILT was paid and never ran. Nothing is known of UNKNOWN.
    given:
      - input: ref('reconciled_years')
        rows:
          - {pso_year: 2023/24, outturn_year: 2021/22, is_settled: false}
      - input: ref('supplier_outturns')
        format: csv
        rows: |
          outturn_year,unit_id,supplier_id,outturn_eur
          2021/22,PAID,A,1000
          2021/22,LEVIED,A,1440
          2021/22,LEVIED,B,4320
          2021/22,UNKNOWN,A,5
      - input: source('inputs', 'pso_payments')
        rows:
          - {pso_year: 2021/22, unit_id: PAID, supplier_id: A, paid_eur: 900}
      - input: source('sealed', 'pso_ex_ante')
        format: csv
        rows: |
          pso_year,supplier_id,unit_id,ex_ante_eur
          2021/22,A,PAID,800
          2021/22,A,LEVIED,-1000
          2021/22,A,UNBUILT,300
      - input: ref('support_settled')
        rows: []
      - input: ref('unnamed_payments')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,supplier_id,outturn_eur,paid_eur,paid_from
        PAID,A,1000,900,pso_payments
        LEVIED,A,1440,-1000,levy
        LEVIED,B,4320,0,levy
        UNBUILT,A,0,300,levy
        UNKNOWN,A,5,,

  - name: the_second_year_counts_the_months_that_have_ended
    model: interest_months
    description: >-
      The levy for 2023/24 takes October 2021 to September 2022 as its first year. Run on 30 November 2022, it has only
      October of its second, since November has not ended. A missing rate stays blank.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, first_day: "2023-10-01", run_date: "2022-11-30"}
      - input: ref('support_paid')
        rows:
          - {pso_year: 2023/24, is_settled: false}
      - input: source('inputs', 'euribor')
        format: csv
        rows: |
          month,rate_pct
          2021-10,-0.55
          2022-10,1.43
          2022-11,1.83
      - input: source('sealed', 'pso_r_factors')
        rows: []
    expect:
      format: csv
      rows: |
        month,interest_year,rate_pct
        2021-10,1,-0.55
        2021-11,1,
        2021-12,1,
        2022-01,1,
        2022-02,1,
        2022-03,1,
        2022-04,1,
        2022-05,1,
        2022-06,1,
        2022-07,1,
        2022-08,1,
        2022-09,1,
        2022-10,2,1.43

  - name: each_years_rate_is_the_mean_of_its_months
    model: pso_interest
    description: >-
      The mean of -0.5 and -0.500001 rounds away from zero. (2 + 2 + 6) / 3 = 3.333333.
    given:
      - input: ref('interest_months')
        format: csv
        rows: |
          pso_year,interest_year,rate_pct
          2023/24,1,-0.5
          2023/24,1,-0.500001
          2023/24,2,2
          2023/24,2,2
          2023/24,2,6
    expect:
      rows:
        - {r1_pct: -0.500001, r2_pct: 3.333333, r2_months: 3}

  - name: the_difference_compounds_over_both_years
    model: pso_r_factors
    description: >-
      0.995 x 1.02 = 1.0149. UNDER was paid 2,440 too little, which is 2,476.356. OVER was paid 50 too much, and 50.745
      rounds away from zero. A year that is already settled has no R-factor.
    given:
      - input: ref('support_paid')
        format: csv
        rows: |
          pso_year,unit_id,is_settled,outturn_eur,paid_eur
          2023/24,UNDER,false,1440,-1000
          2023/24,OVER,false,0,50
          2023/24,EVEN,false,7,7
          2023/24,SETTLED,true,9,1
      - input: ref('pso_interest')
        rows:
          - {pso_year: 2023/24, r1_pct: -0.5, r2_pct: 2}
    expect:
      format: csv
      rows: |
        unit_id,r_factor_eur
        UNDER,2476.36
        OVER,-50.75
        EVEN,0

  - name: the_last_levys_second_rate_is_made_good
    model: pso_interest_corrections
    description: >-
      The last levy used 2% where the full year was 2.5%. 2,440 x 1.01 x 0.005 = 12.322, and -100 x 1.01 x 0.005 =
      -0.505. The levy before it was corrected last year.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2024/25, first_day: "2024-10-01"}
      - input: source('sealed', 'pso_r_factors')
        format: csv
        rows: |
          r1_pct,r2_pct,pso_year,unit_id,outturn_eur,paid_eur
          1,2,2023/24,UNDER,1440,-1000
          1,2,2023/24,OVER,0,100
          1,2,2022/23,OLD,9,1
      - input: ref('pso_interest')
        rows:
          - {pso_year: 2024/25, r1_pct: 2.5, r2_pct: 9}
    expect:
      format: csv
      rows: |
        unit_id,principal_eur,r2_final_pct,interest_correction_eur
        UNDER,2440,2.5,12.32
        OVER,-100,2.5,-0.51

  - name: a_change_is_resettled_only_past_its_threshold_for_the_supplier
    model: pso_resettlements
    description: >-
      A rise of 5,000 and a fall of 1,000 wait, and a cent more of either is resettled. That of DOWN is a payment that
      proved higher. NET's units are each past a threshold, but together rise by 4,000. SAME has not changed.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2024/25, pso_resettle_down_eur: 1000, pso_resettle_up_eur: 5000}
      - input: ref('support_settled')
        format: csv
        rows: |
          outturn_year,settled_earned_eur,settled_paid_eur,supplier_id,unit_id
          2021/22,10000,500,UP_AT,1
          2021/22,10000,500,UP,2
          2021/22,10000,500,DOWN_AT,3
          2021/22,10000,500,DOWN,4
          2021/22,10000,500,NET,5
          2021/22,10000,500,NET,6
          2021/22,10000,500,SAME,7
      - input: ref('support_paid')
        format: csv
        rows: |
          outturn_year,is_settled,supplier_id,unit_id,outturn_eur,curtailment_eur,paid_eur
          2021/22,true,UP_AT,1,15000,0,500
          2021/22,true,UP,2,15000,0.01,500
          2021/22,true,DOWN_AT,3,9000,0,500
          2021/22,true,DOWN,4,10000,0,1500.01
          2021/22,true,NET,5,16000,0,500
          2021/22,true,NET,6,8000,0,500
          2021/22,true,SAME,7,10000,0,500
    expect:
      format: csv
      rows: |
        supplier_id,change_eur,supplier_change_eur,is_material,resettlement_eur
        UP_AT,5000,5000,false,0
        UP,5000.01,5000.01,true,5000.01
        DOWN_AT,-1000,-1000,false,0
        DOWN,-1000.01,-1000.01,true,-1000.01
        NET,6000,4000,false,0
        NET,-2000,4000,false,0

  - name: compensation_is_paid_two_years_on
    model: pso_curtailment_lines
    description: >-
      The levy for 2023/24 pays the 480 of 2021/22 as it stands. It pays no other year's, and has no line for nothing.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, first_day: "2023-10-01"}
      - input: ref('supplier_outturns')
        format: csv
        rows: |
          outturn_year,unit_id,curtailment_eur
          2020/21,A,7
          2021/22,A,480
          2021/22,B,0
          2022/23,A,9
    expect:
      rows:
        - {outturn_year: 2021/22, unit_id: A, curtailment_eur: 480}

  - name: a_line_is_the_sum_of_its_five_parts
    model: pso_levy_lines
    description: >-
      -2,400.01 + 2,476.36 + 12.32 + 5,000.01 + 480 = 5,568.68. A change below the threshold makes no line, and an
      expired contract keeps one for its R-factor.
    given:
      - input: ref('pso_ex_ante')
        rows:
          - {unit_id: LIVE, ex_ante_eur: -2400.01}
      - input: ref('pso_r_factors')
        format: csv
        rows: |
          unit_id,r_factor_eur
          LIVE,2476.36
          EXPIRED,-50.75
      - input: ref('pso_interest_corrections')
        rows:
          - {unit_id: LIVE, interest_correction_eur: 12.32}
      - input: ref('pso_resettlements')
        format: csv
        rows: |
          unit_id,is_material,resettlement_eur
          LIVE,true,5000.01
          SMALL,false,0
      - input: ref('pso_curtailment_lines')
        rows:
          - {unit_id: LIVE, curtailment_eur: 480}
    expect:
      format: csv
      rows: |
        unit_id,ex_ante_eur,r_factor_eur,interest_correction_eur,resettlement_eur,curtailment_eur,total_eur
        LIVE,-2400.01,2476.36,12.32,5000.01,480,5568.68
        EXPIRED,0,-50.75,0,0,0,-50.75

  - name: what_a_decision_left_out_is_carried_once
    model: pso_carried_forward
    description: >-
      A levy of -500 was decided at 0, and 200 of that has been taken in, which leaves -300. The next was approved as it
      stood.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2025/26}
      - input: source('sealed', 'pso_levy_total')
        format: csv
        rows: |
          pso_year,run_id,levy_eur
          2023/24,1,-500
          2024/25,2,900
      - input: source('inputs', 'pso_decisions')
        format: csv
        rows: |
          pso_year,proposal_run,amount_eur
          2023/24,1,0
          2024/25,2,
      - input: source('sealed', 'pso_carried_forward')
        rows:
          - {decided_year: 2023/24, carried_eur: -200}
    expect:
      rows:
        - {decided_year: 2023/24, carried_before_eur: -200, carried_eur: -300}

  - name: the_levy_may_be_negative
    model: pso_levy_total
    description: >-
      Lines of 5,000 - 9,000, other schemes of 500 + 1.255, administration of 1,000 and -300 carried come to -2,798.74,
      with the 1.255 rounded on its own line.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, first_day: "2023-10-01"}
      - input: source('inputs', 'pso_years')
        rows:
          - {pso_year: 2023/24, admin_eur: 1000}
      - input: ref('pso_levy_lines')
        format: csv
        rows: |
          pso_year,total_eur
          2023/24,5000
          2023/24,-9000
      - input: source('inputs', 'pso_other')
        format: csv
        rows: |
          pso_year,amount_eur
          2023/24,500
          2023/24,1.255
      - input: ref('pso_carried_forward')
        rows:
          - {pso_year: 2023/24, carried_eur: -300}
    expect:
      rows:
        - {outturn_year: 2021/22, lines_eur: -4000, other_eur: 501.26, levy_eur: -2798.74}

  - name: classes_share_the_levy_by_peak_demand
    model: pso_levy
    description: >-
      -360,000.01 is shared 2 : 1 : 3, and the spare cent goes to the largest remainder. -120,000 / 12 / 2,000 accounts
      is -5, and -60,000 / 12 / 1,600 is -3.125. Medium and large customers go by kVA: -180,000.01 / 12 / 50,000.
    given:
      - input: ref('pso_levy_total')
        rows:
          - {pso_year: 2023/24, levy_eur: -360000.01}
      - input: source('inputs', 'pso_customers')
        format: csv
        rows: |
          pso_year,category,peak_mw,accounts,kva
          2023/24,domestic,2,2000,
          2023/24,small,1,1600,
          2023/24,medium_large,3,7,50000
    expect:
      format: csv
      rows: |
        category,share_eur,charged_per,monthly_rate_eur
        domestic,-120000,account,-5
        small,-60000,account,-3.13
        medium_large,-180000.01,kva,-0.30

  - name: spare_cents_go_to_the_earlier_months
    model: pso_instalments
    description: >-
      A line of -2.25 and 1 from another scheme leave 1.25 to collect: five months of 0.11 and seven of 0.10. An amount
      with no supplier has no instalments.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, first_day: "2023-10-01", last_day: "2024-09-30"}
      - input: ref('pso_levy_lines')
        rows:
          - {pso_year: 2023/24, supplier_id: A, total_eur: -2.25}
      - input: source('inputs', 'pso_other')
        format: csv
        rows: |
          pso_year,supplier_id,amount_eur
          2023/24,A,1
          2023/24,,500
    expect:
      format: csv
      rows: |
        month,amount_eur
        2023-10,-0.11
        2023-11,-0.11
        2023-12,-0.11
        2024-01,-0.11
        2024-02,-0.11
        2024-03,-0.10
        2024-04,-0.10
        2024-05,-0.10
        2024-06,-0.10
        2024-07,-0.10
        2024-08,-0.10
        2024-09,-0.10
