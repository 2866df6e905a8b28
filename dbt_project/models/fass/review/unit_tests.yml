unit_tests:
  - name: a_review_takes_the_months_of_its_own_year
    model: review_months
    description: >-
      December's review has October and the next September. It leaves out the year before, and another review's
      projection.
    given:
      - input: source('run', 'request')
        rows:
          - {period: 2023-12, month: 2023-12, tariff_year: 2023/24}
      - input: ref('month_recovery')
        format: csv
        rows: |
          period,month,month_year,cost_eur,revenue_eur
          2023-12,2023-09,2022/23,1,2
          2023-12,2023-10,2023/24,3,4
          2023-12,2024-09,2023/24,5,6
          2024-01,2024-09,2023/24,7,8
    expect:
      format: csv
      rows: |
        month,projected_month,cost_eur,revenue_eur
        2023-12,2023-10,3,4
        2023-12,2024-09,5,6

  - name: a_cut_in_the_rate_is_a_deviation_only_if_costs_do_not_fall_with_it
    model: projected_deviation
    description: >-
      The rate is cut from 10 to 8.50 on 12,000 MWh, so it brings in 102,000 of a forecast 120,000. In 2020/21 costs
      come in at 102,000, and there is no deviation. In 2021/22 they are as forecast, and 18,000 / 120,000 is 15%.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          month,tariff_year
          2020-12,2020/21
          2021-12,2021/22
      - input: ref('review_months')
        format: csv
        rows: |
          month,cost_eur,revenue_eur
          2020-12,102000,102000
          2021-12,30000,25500
          2021-12,90000,76500
      - input: ref('forecast_lines')
        format: csv
        rows: |
          cost_eur,tariff_year
          120000,2020/21
          120000,2021/22
      - input: source('inputs', 'forecast_demand')
        format: csv
        rows: |
          demand_mwh,tariff_year
          12000,2020/21
          12000,2021/22
      - input: source('inputs', 'decisions')
        format: csv
        rows: |
          rate_eur_mwh,k_factor_eur,tariff_year
          8.5,0,2020/21
          8.5,0,2021/22
      - input: source('sealed', 'charge_rate')
        rows: []
    expect:
      format: csv
      rows: |
        month,to_recover_eur,left_unrecovered_eur,deviation_eur,deviation_pct
        2020-12,120000,18000,0,0
        2021-12,120000,18000,18000,15

  - name: the_deviation_includes_the_k_factor_and_is_a_part_of_what_was_approved
    model: projected_deviation
    description: >-
      The year was approved on a cost of 1,200 and a k-factor of 100, whatever is forecast now. With costs as revenue,
      the deviation is the k-factor, and 100 / 1,300 is 7.692308%. With costs 220.01 lower it is -120.01, or -9.231538%.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          tariff_year,month
          2016/17,2017-02
          2016/17,2017-03
      - input: ref('review_months')
        format: csv
        rows: |
          month,cost_eur,revenue_eur
          2017-02,1200,1200
          2017-03,979.99,1200
      - input: ref('forecast_lines')
        rows:
          - {tariff_year: 2016/17, cost_eur: 9999}
      - input: source('inputs', 'forecast_demand')
        rows:
          - {tariff_year: 2016/17, demand_mwh: 5555}
      - input: source('inputs', 'decisions')
        rows:
          - {tariff_year: 2016/17, rate_eur_mwh: 1, k_factor_eur: 100}
      - input: source('sealed', 'charge_rate')
        rows:
          - {tariff_year: 2016/17, forecast_cost_eur: 1200, forecast_demand_mwh: 1200}
    expect:
      format: csv
      rows: |
        month,to_recover_eur,left_unrecovered_eur,deviation_eur,deviation_pct
        2017-02,1300,100,100,7.692308
        2017-03,1300,100,-120.01,-9.231538

  - name: the_bounds_and_the_notice_at_their_edges
    model: adjustment_windows
    description: >-
      Of 1,200, 2% is 24 and 10% is 120, and both are quarterly. The size counts and not the sign, and 15% is
      within-year. Notice from 5 April runs into May, so the next month is June and the next quarter July. Notice that
      ends on 1 April is just in time for that quarter, and a day later is not.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          fass_notice_days,adjustment_lower_pct,adjustment_upper_pct,month,last_day,run_date
          30,2,10,2011-02,2011-02-28,2011-04-05
          30,2,10,2012-02,2012-02-29,2012-04-05
          30,2,10,2013-02,2013-02-28,2013-04-05
          30,2,10,2014-02,2014-02-28,2014-04-05
          30,2,10,2015-02,2015-02-28,2015-04-05
          30,2,10,2016-01,2016-01-31,2016-03-02
          30,2,10,2017-01,2017-01-31,2017-03-03
          30,2,10,2018-02,2018-02-28,2018-04-05
          30,2,10,2019-02,2019-02-28,2019-04-05
      - input: ref('projected_deviation')
        format: csv
        rows: |
          to_recover_eur,month,deviation_eur
          1200,2011-02,23.99
          1200,2012-02,24
          1200,2013-02,120
          1200,2014-02,120.01
          1200,2015-02,-120.01
          1200,2016-01,100
          1200,2017-01,100
          1200,2018-02,180
          1200,2019-02,0
    expect:
      format: csv
      rows: |
        month,band,notice_ends,starts_on
        2011-02,none,2011-05-05,
        2012-02,quarterly,2012-05-05,2012-07-01
        2013-02,quarterly,2013-05-05,2013-07-01
        2014-02,within_year,2014-05-05,2014-06-01
        2015-02,within_year,2015-05-05,2015-06-01
        2016-01,quarterly,2016-04-01,2016-04-01
        2017-01,quarterly,2017-04-02,2017-07-01
        2018-02,within_year,2018-05-05,2018-06-01
        2019-02,none,2019-05-05,

  - name: a_later_start_needs_a_larger_factor
    model: adjustment_options
    description: >-
      100 is to be cleared, and each month to come brings in 100 on 50 MWh at a rate of 2. From July that takes (100 +
      300) / 300, from August (100 + 200) / 200 and from September (100 + 100) / 100. With 300 to come, 24 takes 1.08
      and 120 takes 1.4. With 400 to come, 120.01 takes 520.01 / 400, and a surplus of as much 279.99 / 400.
    given:
      - input: ref('review_months')
        format: csv
        rows: |
          month,projected_month,demand_mwh,revenue_eur
          2024-06,2024-06,50,100
          2024-06,2024-07,50,100
          2024-06,2024-08,50,100
          2024-06,2024-09,50,100
          2025-08,2025-09,150,300
          2026-08,2026-09,150,300
          2027-08,2027-09,200,400
          2028-08,2028-09,200,400
      - input: ref('projected_deviation')
        format: csv
        rows: |
          month,deviation_eur,rate_eur_mwh
          2024-06,100,2
          2025-08,24,2
          2026-08,120,2
          2027-08,120.01,2
          2028-08,-120.01,2
    expect:
      format: csv
      rows: |
        effective_from,remaining_demand_mwh,remaining_revenue_eur,fcss
        2024-07-01,150,300,1.333333
        2024-08-01,100,200,1.5
        2024-09-01,50,100,2
        2025-09-01,150,300,1.08
        2026-09-01,150,300,1.4
        2027-09-01,200,400,1.300025
        2028-09-01,200,400,0.699975

  - name: the_proposal_is_the_option_that_the_window_allows
    model: adjustment_review
    description: >-
      February calls for nothing. March's is the midpoint review, and takes July's factor, for a rate of 1.4 x 8.5 =
      11.9. July's could start only in the next year, so it waits for the k-factor.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          month,first_day
          2024-02,2024-02-01
          2024-03,2024-03-01
          2024-07,2024-07-01
      - input: ref('projected_deviation')
        format: csv
        rows: |
          rate_eur_mwh,month
          8.5,2024-02
          8.5,2024-03
          8.5,2024-07
      - input: ref('adjustment_windows')
        format: csv
        rows: |
          month,band,starts_on
          2024-02,none,
          2024-03,quarterly,2024-07-01
          2024-07,within_year,2024-11-01
      - input: ref('adjustment_options')
        format: csv
        rows: |
          month,effective_from,fcss
          2024-02,2024-07-01,1.01
          2024-03,2024-06-01,1.3
          2024-03,2024-07-01,1.4
          2024-07,2024-09-01,7
    expect:
      format: csv
      rows: |
        month,action,effective_from,proposed_fcss,adjusted_rate_eur_mwh,waits_for_k_factor,is_midpoint
        2024-02,none,,,,false,false
        2024-03,quarterly,2024-07-01,1.4,11.9,false,true
        2024-07,none,,,,true,false
