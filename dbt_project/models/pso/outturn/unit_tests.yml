unit_tests:
  - name: a_certified_claim_stands_only_with_no_reading_at_all
    model: outturn_contracts
    description: >-
      CLAIMED has a certificate, and its only reading is after its support ended. READ has one inside it, and BARE has
      no certificate. Only a recomputed non-variable unit needs a mean price.
    given:
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,supplier_id,scheme,starts_at,ends_at,unit_id,technology
          2023/24,A,RESS1,2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,CLAIMED,biomass_hechp
          2023/24,A,RESS1,2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,READ,biomass_hechp
          2023/24,A,RESS1,2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,BARE,wind
      - input: source('inputs', 'pso_claims')
        format: csv
        rows: |
          pso_year,supplier_id,unit_id,certificate
          2023/24,A,CLAIMED,C1
          2023/24,A,READ,C2
          2023/24,A,BARE,
      - input: source('inputs', 'metered')
        format: csv
        rows: |
          unit_id,period_start
          CLAIMED,2024-02-01T00:00:00Z
          READ,2024-01-01T00:00:00Z
    expect:
      format: csv
      rows: |
        unit_id,is_recomputed,is_averaged
        CLAIMED,false,false
        READ,true,true
        BARE,true,false

  - name: a_half_hour_is_missing_only_inside_recomputed_support
    model: unmetered_periods
    description: >-
      Each is supported at 12:00 and 12:30. GAP has two readings, but one is after its support. NONE has none, and nor
      has CLAIMED, whose claim stands.
    given:
      - input: ref('outturn_contracts')
        format: csv
        rows: |
          pso_year,support_from,starts_at,ends_at,periods,unit_id,is_recomputed
          2023/24,2024-01-10,2024-01-10T12:00:00Z,2024-01-10T13:00:00Z,2,WHOLE,true
          2023/24,2024-01-10,2024-01-10T12:00:00Z,2024-01-10T13:00:00Z,2,GAP,true
          2023/24,2024-01-10,2024-01-10T12:00:00Z,2024-01-10T13:00:00Z,2,NONE,true
          2023/24,2024-01-10,2024-01-10T12:00:00Z,2024-01-10T13:00:00Z,2,CLAIMED,false
      - input: source('inputs', 'metered')
        format: csv
        rows: |
          unit_id,period_start
          WHOLE,2024-01-10T12:00:00Z
          WHOLE,2024-01-10T12:30:00Z
          GAP,2024-01-10T12:00:00Z
          GAP,2024-01-10T13:00:00Z
    expect:
      format: csv
      rows: |
        unit_id,period_start
        GAP,2024-01-10T12:30:00Z
        NONE,2024-01-10T12:00:00Z
        NONE,2024-01-10T12:30:00Z

  - name: the_mean_is_over_the_supported_half_hours
    model: ress_mean_prices
    description: >-
      (100 - 20 + 0) / 3 = 26.666667. The price at the end of support is left out.
    given:
      - input: ref('outturn_contracts')
        format: csv
        rows: |
          starts_at,ends_at,unit_id,is_averaged
          2024-01-10T12:00:00Z,2024-01-10T13:30:00Z,BIOMASS,true
          2024-01-10T12:00:00Z,2024-01-10T13:30:00Z,WIND,false
      - input: ref('market_prices')
        format: csv
        rows: |
          period_start,dam_eur_mwh
          2024-01-10T12:00:00Z,100
          2024-01-10T12:30:00Z,-20
          2024-01-10T13:00:00Z,0
          2024-01-10T13:30:00Z,999
    expect:
      rows:
        - {unit_id: BIOMASS, mean_eur_mwh: 26.666667}

  - name: support_is_paid_at_a_price_of_zero_and_not_below
    model: ress_periods
    description: >-
      On 2 MWh at a strike of 75, WIND earns 2 x 25 at a price of 50 and 2 x 75 at zero. It earns nothing a cent lower,
      and pays back 2 x 25 at 100. BIOMASS goes by its mean of 60, but is not paid at a negative price. DEAR's mean is
      80, and it pays back even then. INDEXED keeps all twelve decimals of its strike.
    given:
      - input: ref('supported_periods')
        format: csv
        rows: |
          pso_year,scheme,support_from,day,output_mwh,unit_id,technology,dam_eur_mwh
          2023/24,RESS1,2023-10-01,2024-01-10,2,WIND,wind,50
          2023/24,RESS1,2023-10-01,2024-01-10,2,WIND,wind,0
          2023/24,RESS1,2023-10-01,2024-01-10,2,WIND,wind,-0.01
          2023/24,RESS1,2023-10-01,2024-01-10,2,WIND,wind,100
          2023/24,RESS1,2023-10-01,2024-01-10,2,BIOMASS,biomass_hechp,100
          2023/24,RESS1,2023-10-01,2024-01-10,2,BIOMASS,biomass_hechp,-5
          2023/24,RESS1,2023-10-01,2024-01-10,2,DEAR,biogas_hechp,-5
          2023/24,RESS3,2023-10-01,2024-01-10,2,INDEXED,wind,50
      - input: ref('ress_strikes')
        format: csv
        rows: |
          pso_year,support_from,calendar_year,strike_eur_mwh,unit_id
          2023/24,2023-10-01,2024,75,WIND
          2023/24,2023-10-01,2024,75,BIOMASS
          2023/24,2023-10-01,2024,75,DEAR
          2023/24,2023-10-01,2024,75.000000000004,INDEXED
      - input: ref('ress_mean_prices')
        format: csv
        rows: |
          pso_year,unit_id,mean_eur_mwh
          2023/24,BIOMASS,60
          2023/24,DEAR,80
    expect:
      format: csv
      rows: |
        unit_id,dam_eur_mwh,reference_eur_mwh,is_withheld,difference_eur
        WIND,50,50,false,50
        WIND,0,0,false,150
        WIND,-0.01,-0.01,true,0
        WIND,100,100,false,-50
        BIOMASS,100,60,false,30
        BIOMASS,-5,60,true,0
        DEAR,-5,80,false,-10
        INDEXED,50,50,false,50.000000000008

  - name: capacity_revenue_accrues_over_the_supported_half_hours
    model: pso_capacity
    description: >-
      The month is cut to four half-hours. PART is supported in three with a share of a half, so it counts (1,000 - 150
      - 50) x 1.5 / 4 = 300. SOLD's two suppliers share its 100 by their output of 1 and 2. OUT saves the capacity
      charge, whatever was loaded for it.
    given:
      - input: ref('capacity_factors')
        format: csv
        rows: |
          month,period_start
          2024-01,2024-01-10T12:00:00Z
          2024-01,2024-01-10T12:30:00Z
          2024-01,2024-01-10T13:00:00Z
          2024-01,2024-01-10T13:30:00Z
      - input: ref('supported_months')
        format: csv
        rows: |
          pso_year,month,unit_id,support_from,market,periods,output_mwh,saved_eur
          2023/24,2024-01,PART,2024-01-01,in,3,5,0
          2023/24,2024-01,SOLD,2024-01-01,in,2,1,0
          2023/24,2024-01,SOLD,2024-01-10,in,2,2,0
          2023/24,2024-01,OUT,2024-01-01,out,4,5,45.005
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,unit_id,support_from,compared_from,eligible_share
          2023/24,PART,2024-01-01,2024-01-01,0.5
          2023/24,SOLD,2024-01-01,2024-01-01,1
          2023/24,SOLD,2024-01-10,2024-01-10,1
          2023/24,OUT,2024-01-01,2024-01-01,1
      - input: source('inputs', 'capacity_revenues')
        format: csv
        rows: |
          month,unit_id,ccp_eur,cdiffda_eur,cdiffwd_eur
          2024-01,PART,1000,-150,-50
          2024-01,SOLD,100,0,0
          2024-01,OUT,999,0,0
    expect:
      format: csv
      rows: |
        unit_id,support_from,capacity_eur
        PART,2024-01-01,300
        SOLD,2024-01-01,33.33
        SOLD,2024-01-10,66.67
        OUT,2024-01-01,45.005

  - name: unrealised_energy_is_shared_by_output_and_paid_at_the_strike
    model: ress_unrealised
    description: >-
      A claim stands for 10 of April's 30 days, which leaves 60 of its 90 MWh. The two other suppliers share that by
      their output of 1 and 3, at 103.5.
    given:
      - input: ref('unrealised_months')
        format: csv
        rows: |
          pso_year,unit_id,month,calendar_year,month_mwh,held_days,supplier_id,support_from,compared_from,is_recomputed
          2023/24,GU_1,2024-04,2024,90,10,A,2024-04-01,2024-04-01,true
          2023/24,GU_1,2024-04,2024,90,10,B,2024-04-11,2024-04-11,true
          2023/24,GU_1,2024-04,2024,90,10,C,2024-04-21,2024-04-21,false
      - input: ref('supported_months')
        format: csv
        rows: |
          pso_year,unit_id,month,periods,support_from,output_mwh
          2023/24,GU_1,2024-04,480,2024-04-01,1
          2023/24,GU_1,2024-04,480,2024-04-11,3
      - input: ref('ress_strikes')
        format: csv
        rows: |
          pso_year,unit_id,calendar_year,strike_eur_mwh,support_from
          2023/24,GU_1,2024,103.5,2024-04-01
          2023/24,GU_1,2024,103.5,2024-04-11
    expect:
      format: csv
      rows: |
        support_from,unrealised_mwh,unrealised_eur
        2024-04-01,15,1552.5
        2024-04-11,45,4657.5

  - name: the_year_is_its_half_hours_less_capacity_rounded_once
    model: ress_support
    description: >-
      OWES has 50 - 150.005 - 300 of capacity + 20 unrealised = -380.005, which rounds away from zero. CUT has two rows
      of 0.335 that are compared as one, so they come to 0.67 and not 0.68.
    given:
      - input: ref('ress_periods')
        format: csv
        rows: |
          pso_year,unit_id,support_from,is_withheld,difference_eur
          2023/24,OWES,2023-10-01,false,50
          2023/24,OWES,2023-10-01,true,0
          2023/24,OWES,2023-10-01,false,-150.005
          2023/24,CUT,2023-10-01,false,0.335
          2023/24,CUT,2024-01-01,false,0.335
      - input: ref('pso_capacity')
        format: csv
        rows: |
          pso_year,unit_id,support_from,capacity_eur
          2023/24,OWES,2023-10-01,300
          2023/24,CUT,2023-10-01,0
          2023/24,CUT,2024-01-01,0
      - input: ref('ress_unrealised')
        rows:
          - {pso_year: 2023/24, support_from: "2023-10-01", unit_id: OWES, unrealised_eur: 20}
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,compared_from,unit_id,support_from
          2023/24,2023-10-01,OWES,2023-10-01
          2023/24,2023-10-01,CUT,2023-10-01
          2023/24,2023-10-01,CUT,2024-01-01
    expect:
      format: csv
      rows: |
        unit_id,support_from,withheld_periods,support_eur
        OWES,2023-10-01,1,-380.01
        CUT,2023-10-01,0,0.34
        CUT,2024-01-01,0,0.33

  - name: wind_is_deemed_the_lower_of_the_price_and_the_blend
    model: deemed_prices
    description: >-
      With a day-ahead price of 100 and an imbalance price of 50, large wind blends 80/20 to 90, and small wind 70/30 to
      85. At an imbalance price of 150 the blend is higher, so 100 stands.
    given:
      - input: ref('market_prices')
        format: csv
        rows: |
          day,period_start,dam_eur_mwh,pimb_eur_mwh
          2024-01-10,2024-01-10T12:00:00Z,100,50
          2024-01-10,2024-01-10T12:30:00Z,100,150
      - input: source('run', 'settings')
        rows:
          - {day: "2024-01-10", refit_large_blend_pct: 80, refit_small_blend_pct: 70}
    expect:
      format: csv
      rows: |
        period_start,is_large,wind_eur_mwh
        2024-01-10T12:00:00Z,true,90
        2024-01-10T12:00:00Z,false,85
        2024-01-10T12:30:00Z,true,100
        2024-01-10T12:30:00Z,false,100

  - name: only_wind_in_the_market_takes_the_blend_of_its_size
    model: refit_periods
    description: >-
      Each makes 2 MWh. Wind above 5 MW is deemed 90, and wind of 5 MW 85. The day-ahead price of 100 stands out of the
      market, where a balancing row is left out too, and for hydro.
    given:
      - input: ref('supported_periods')
        format: csv
        rows: |
          scheme,day,period_start,output_mwh,dam_eur_mwh,unit_id,technology,market,capacity_mw
          REFIT2,2024-01-10,2024-01-10T12:00:00Z,2,100,LARGE,large_wind,in,5.001
          REFIT2,2024-01-10,2024-01-10T12:00:00Z,2,100,SMALL,small_wind,in,5
          REFIT2,2024-01-10,2024-01-10T12:00:00Z,2,100,OUT,large_wind,out,20
          REFIT2,2024-01-10,2024-01-10T12:00:00Z,2,100,HYDRO,hydro,in,20
      - input: ref('deemed_prices')
        format: csv
        rows: |
          period_start,is_large,wind_eur_mwh
          2024-01-10T12:00:00Z,true,90
          2024-01-10T12:00:00Z,false,85
      - input: source('run', 'settings')
        rows:
          - {day: "2024-01-10", refit_small_wind_mw: 5}
      - input: ref('outturn_contracts')
        rows:
          - {unit_id: OUT, market: out, starts_at: "2024-01-01T00:00:00Z", ends_at: "2024-02-01T00:00:00Z"}
      - input: source('inputs', 'balancing')
        rows:
          - {unit_id: OUT, period_start: "2024-01-10T12:00:00Z", qfpnlf_mwh: 10}
    expect:
      format: csv
      rows: |
        unit_id,deemed_eur_mwh,energy_eur,constraints_eur
        LARGE,90,180,0
        SMALL,85,170,0
        OUT,100,200,0
        HYDRO,100,200,0

  - name: equation_4_3_gives_way_to_4_5
    model: refit_periods
    description: >-
      Half of the plant is eligible, so it notified 5 MWh and made 2. The imbalance is (2 - 5) x (50 - 100) = 150.
      Equation 4.3 adds half of CCURL's 64 and of the 31 for redispatch, and equation 4.5 only the first.
    given:
      - input: ref('supported_periods')
        format: csv
        rows: |
          unit_id,scheme,technology,market,eligible_share,output_mwh,dam_eur_mwh,pimb_eur_mwh,day,period_start
          GU_1,REFIT2,hydro,in,0.5,2,100,50,2024-01-10,2024-01-10T12:00:00Z
          GU_1,REFIT2,hydro,in,0.5,2,100,50,2024-01-11,2024-01-11T12:00:00Z
      - input: source('run', 'settings')
        format: csv
        rows: |
          day,refit_keeps_redispatch
          2024-01-10,false
          2024-01-11,true
      - input: ref('deemed_prices')
        rows: []
      - input: ref('outturn_contracts')
        rows:
          - {unit_id: GU_1, market: in, starts_at: "2024-01-01T00:00:00Z", ends_at: "2024-02-01T00:00:00Z"}
      - input: source('inputs', 'balancing')
        format: csv
        rows: |
          unit_id,qfpnlf_mwh,cpremium_eur,cdiscount_eur,caoopo_eur,cabbpo_eur,cfc_eur,ccurl_eur,period_start
          GU_1,10,1,2,4,8,16,64,2024-01-10T12:00:00Z
          GU_1,10,1,2,4,8,16,64,2024-01-11T12:00:00Z
    expect:
      format: csv
      rows: |
        day,constraints_eur
        2024-01-10,197.5
        2024-01-11,182

  - name: the_whole_year_is_compared_and_nothing_is_paid_back
    model: refit_support
    description: >-
      Each makes 10 MWh. TWO is owed 10 x (70 + 9.90) = 799 against 500 + 40 + 60.005 of revenue. TWO_RICH earned more
      than that, and gets nothing. ONE, at 90 in REFIT 1, gets 700 - 600 up to large wind's price, 200 for its
      technology and 15% of 700. ONE_RICH still gets the last two.
    given:
      - input: ref('refit_periods')
        format: csv
        rows: |
          pso_year,support_from,day,output_mwh,unit_id,energy_eur,constraints_eur
          2023/24,2023-10-01,2024-01-10,10,TWO,500,40
          2023/24,2023-10-01,2024-01-10,10,TWO_RICH,2000,0
          2023/24,2023-10-01,2024-01-10,10,ONE,600,0
          2023/24,2023-10-01,2024-01-10,10,ONE_RICH,2000,0
      - input: ref('refit_days')
        rows:
          - <<: &refit_days
              pso_year: 2023/24
              support_from: "2023-10-01"
              day: "2024-01-10"
              refit1_balancing_pct: 15
              refit_balancing_eur_mwh: 9.9
            unit_id: TWO
            scheme: REFIT2
            reference_eur_mwh: 70
            large_wind_eur_mwh: null
          - {<<: *refit_days, unit_id: TWO_RICH, scheme: REFIT2, reference_eur_mwh: 70, large_wind_eur_mwh: null}
          - {<<: *refit_days, unit_id: ONE, scheme: REFIT1, reference_eur_mwh: 90, large_wind_eur_mwh: 70}
          - {<<: *refit_days, unit_id: ONE_RICH, scheme: REFIT1, reference_eur_mwh: 90, large_wind_eur_mwh: 70}
      - input: ref('pso_capacity')
        format: csv
        rows: |
          pso_year,support_from,unit_id,capacity_eur
          2023/24,2023-10-01,TWO,60.005
          2023/24,2023-10-01,TWO_RICH,0
          2023/24,2023-10-01,ONE,0
          2023/24,2023-10-01,ONE_RICH,0
      - input: ref('supported_contracts')
        format: csv
        rows: |
          pso_year,support_from,compared_from,unit_id
          2023/24,2023-10-01,2023-10-01,TWO
          2023/24,2023-10-01,2023-10-01,TWO_RICH
          2023/24,2023-10-01,2023-10-01,ONE
          2023/24,2023-10-01,2023-10-01,ONE_RICH
    expect:
      format: csv
      rows: |
        unit_id,cost_eur,balancing_eur,revenue_eur,support_eur
        TWO,700,99,600.005,199
        TWO_RICH,700,99,2000,0
        ONE,900,105,600,405
        ONE_RICH,900,105,2000,305

  - name: each_contract_takes_the_support_of_its_scheme_or_its_claim
    model: pso_outturn
    description: >-
      RESS made 1.5 + 2.5 MWh with 3 readings missing, and owes 380.01. REFIT earned 199. CLAIMED has no readings, so
      its claim stands and all its half-hours count as missing.
    given:
      - input: ref('outturn_contracts')
        format: csv
        rows: |
          pso_year,support_from,unit_id,scheme
          2023/24,2023-10-01,RESS,RESS1
          2023/24,2023-10-01,REFIT,REFIT2
          2023/24,2023-10-01,CLAIMED,RESS1
      - input: ref('competition_terms')
        rows:
          - {scheme: RESS1, compensated_for: curtailment}
      - input: ref('ress_support')
        rows:
          - {pso_year: 2023/24, support_from: "2023-10-01", unit_id: RESS, support_eur: -380.01}
      - input: ref('refit_support')
        rows:
          - {pso_year: 2023/24, support_from: "2023-10-01", unit_id: REFIT, support_eur: 199}
      - input: ref('standing_claims')
        rows:
          - pso_year: 2023/24
            support_from: "2023-10-01"
            unit_id: CLAIMED
            periods: 48
            output_mwh: 7
            support_eur: 70
      - input: ref('supported_months')
        format: csv
        rows: |
          pso_year,support_from,unit_id,output_mwh,missing_periods
          2023/24,2023-10-01,RESS,1.5,1
          2023/24,2023-10-01,RESS,2.5,2
          2023/24,2023-10-01,REFIT,10,0
    expect:
      format: csv
      rows: |
        unit_id,output_mwh,missing_periods,support_eur,compensated_for
        RESS,4,3,-380.01,curtailment
        REFIT,10,0,199,nothing
        CLAIMED,7,48,70,curtailment

  - name: a_claim_differs_once_it_is_past_the_tolerance
    model: pso_outturn_claims
    description: >-
      With a tolerance of 1, a claim of 101 agrees with 60 + 40, and one of 98.99 does not agree with 100.
    given:
      - input: source('run', 'request')
        rows:
          - {pso_year: 2023/24, pso_claim_tolerance_eur: 1}
      - input: ref('pso_outturn')
        format: csv
        rows: |
          pso_year,supplier_id,unit_id,support_eur,is_recomputed
          2023/24,A,AT,60,true
          2023/24,A,AT,40,true
          2023/24,A,PAST,100,true
          2023/24,A,SILENT,100,true
          2023/24,A,STANDS,70,false
      - input: source('inputs', 'pso_claims')
        format: csv
        rows: |
          pso_year,supplier_id,unit_id,claimed_eur
          2023/24,A,AT,101
          2023/24,A,PAST,98.99
          2023/24,A,STANDS,70
          2023/24,A,STRANGER,5
    expect:
      format: csv
      rows: |
        unit_id,status,recomputed_eur,difference_eur
        AT,agrees,100,1
        PAST,differs,100,-1.01
        SILENT,missing,100,
        STANDS,not_recomputed,,
        STRANGER,no_contract,,
