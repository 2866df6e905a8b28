unit_tests:
  - name: an_item_is_an_amount_or_a_volume_at_a_price
    model: forecast_lines
    description: >-
      200 x 3.5 = 700, and 3 x 0.335 = 1.005 rounds up. Compensation counts against the cost. Jurisdictional and DS3
      costs do not count.
    given:
      - input: source('inputs', 'forecast_costs')
        format: csv
        rows: |
          category,amount_eur,volume,price_eur
          dassa,,200,3.5
          rad,,3,0.335
          lpf,400,,
          compensation,95,,
          jurisdictional,5000,,
          ds3_final,7000,,
    expect:
      format: csv
      rows: |
        category,item_eur,is_counted,cost_eur
        dassa,700,true,700
        rad,1.01,true,1.01
        lpf,400,true,400
        compensation,95,true,-95
        jurisdictional,5000,false,0
        ds3_final,7000,false,0

  - name: outturn_is_net_of_compensation_and_needs_every_live_days_auctions
    model: cost_lines
    description: >-
      August's providers earned 126 and 4, and owe 14. Its only day without auctions is before go-live, so it is
      complete. September lacks a live day. Jurisdictional and DS3 costs are left out.
    given:
      - input: source('inputs', 'outturn_costs')
        format: csv
        rows: |
          month,category,amount_eur
          2024-09,lpf,1000.005
          2024-09,compensation,30
          2024-09,jurisdictional,5000
          2024-09,ds3_final,7000
      - input: source('sealed', 'provider_payments')
        rows:
          - {month: 2024-08, dassa_eur: 126, rad_eur: 4, compensation_eur: 14}
      - input: source('run', 'parameters')
        rows:
          - {name: fass_go_live, valid_from: "2007-11-01", value: "2024-08-30"}
      - input: source('sealed', 'auction_days')
        format: csv
        rows: |
          month,day,is_auctioned
          2024-08,2024-08-29,false
          2024-08,2024-08-30,true
          2024-09,2024-09-02,false
    expect:
      format: csv
      rows: |
        month,category,cost_eur,is_complete
        2024-08,dassa,126,true
        2024-08,rad,4,true
        2024-08,compensation,-14,true
        2024-09,lpf,1000.01,false
        2024-09,compensation,-30,false

  - name: a_month_has_its_live_days_and_its_mean_factor
    model: live_months
    description: >-
      From 22 August the year has 10 + 30 live days. A factor of 1.2 for half of September is a mean of 1.1, and it ends
      with the year. The factor of 3 was decided a day after the run.
    given:
      - input: source('run', 'request')
        rows:
          - period: 2025/26
            run_date: "2024-07-01"
            fass_go_live: "2024-08-22"
            actual_to: "2024-08-31"
            projected_to: "2024-10-31"
      - input: source('inputs', 'charge_factors')
        format: csv
        rows: |
          valid_from,fcss,decided_on
          2024-08-24T23:00:00Z,3,2024-07-02
          2024-09-15T23:00:00Z,1.2,2024-07-01
    expect:
      format: csv
      rows: |
        month,month_year,live_days,year_live_days,may_be_actual,mean_fcss
        2024-08,2023/24,10,40,true,1
        2024-09,2023/24,30,40,false,1.1
        2024-10,2024/25,31,365,false,1

  - name: revenue_is_what_was_billed_by_the_runs_date_less_write_offs
    model: month_actuals
    description: >-
      EUR 29,800 - 800 written off + GBP 11,920 / 0.8001 (14,898.14) = 43,898.14. A payment, a provider's document and a
      document dated after the run add nothing. November has no invoiced run, so no revenue.
    given:
      - input: source('run', 'request')
        rows:
          - {period: 2024/25, run_date: "2024-07-01"}
      - input: ref('live_months')
        format: csv
        rows: |
          period,month_year,month
          2024/25,2023/24,2023-10
          2024/25,2023/24,2023-11
      - input: ref('cost_lines')
        format: csv
        rows: |
          month,cost_eur,is_complete
          2023-10,50000,true
          2023-10,-1000,true
          2023-11,300,false
      - input: source('sealed', 'unit_charges')
        format: csv
        rows: |
          month,chargeable_mwh
          2023-10,2980
          2023-10,1490
      - input: ref('movements')
        format: csv
        rows: |
          billed_month,ledger,kind,day,currency,net
          2023-10,invoices,document,2023-12-05,EUR,29800
          2023-10,invoices,document,2023-12-05,GBP,11920
          2023-10,invoices,write_off,2024-07-01,EUR,-800
          2023-10,invoices,payment,2023-12-19,EUR,-29000
          2023-10,invoices,document,2024-07-02,EUR,55
          2023-10,provider_invoices,document,2023-12-05,EUR,-66
      - input: source('sealed', 'published_rate')
        rows:
          - {tariff_year: 2023/24, gbp_per_eur: 0.8001}
    expect:
      format: csv
      rows: |
        month,cost_eur,has_all_costs,demand_mwh,revenue_eur
        2023-10,49000,true,4470,43898.14
        2023-11,300,false,,

  - name: a_month_takes_its_outlook_or_its_share_of_the_year
    model: month_projections
    description: >-
      November's outlook is 3,000 MWh at 10. September has 30 / 366 of 366,000 and of 36,600 MWh, and 3,000 x 10 x 1.1 =
      33,000. October has 31 / 365 of 1,000 and of 100 MWh, and 8.4931506 x 7.5 = 63.6986.
    given:
      - input: ref('live_months')
        format: csv
        rows: |
          month,month_year,live_days,year_live_days,mean_fcss
          2023-11,2023/24,30,366,1
          2024-09,2023/24,30,366,1.1
          2024-10,2024/25,31,365,1
      - input: source('inputs', 'outlook')
        rows:
          - {month: 2023-11, expected_cost_eur: 30500, expected_demand_mwh: 3000}
      - input: ref('forecast_lines')
        format: csv
        rows: |
          tariff_year,cost_eur
          2023/24,367000
          2023/24,-1000
          2024/25,1000
      - input: source('inputs', 'forecast_demand')
        format: csv
        rows: |
          tariff_year,demand_mwh
          2023/24,36600
          2024/25,100
      - input: source('inputs', 'decisions')
        format: csv
        rows: |
          tariff_year,rate_eur_mwh
          2023/24,10
          2024/25,7.5
    expect:
      format: csv
      rows: |
        month,basis,cost_eur,demand_mwh,revenue_eur
        2023-11,outlook,30500,3000,30000
        2024-09,pro_rata,30000,3000,33000
        2024-10,pro_rata,84.93,8.493151,63.70

  - name: a_month_is_actual_only_with_its_revenue_and_all_its_costs
    model: month_recovery
    description: >-
      October is actual, and 49,000 - 44,698.14 is under-recovered. November lacks costs, December lacks revenue and
      January is too late to be actual, so each takes its projection of 100 - 120.
    given:
      - input: ref('live_months')
        format: csv
        rows: |
          period,month,may_be_actual
          2024/25,2023-10,true
          2024/25,2023-11,true
          2024/25,2023-12,true
          2024/25,2024-01,false
      - input: ref('month_actuals')
        format: csv
        rows: |
          period,month,has_all_costs,demand_mwh,cost_eur,revenue_eur
          2024/25,2023-10,true,4470,49000,44698.14
          2024/25,2023-11,false,1,1,1
          2024/25,2023-12,true,,1,
          2024/25,2024-01,true,1,1,1
      - input: ref('month_projections')
        format: csv
        rows: |
          period,basis,demand_mwh,cost_eur,revenue_eur,month
          2024/25,outlook,12,100,120,2023-10
          2024/25,outlook,12,100,120,2023-11
          2024/25,outlook,12,100,120,2023-12
          2024/25,outlook,12,100,120,2024-01
    expect:
      format: csv
      rows: |
        month,basis,demand_mwh,under_recovery_eur
        2023-10,actual,4470,4301.86
        2023-11,outlook,12,-20
        2023-12,outlook,12,-20
        2024-01,outlook,12,-20
