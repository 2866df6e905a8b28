unit_tests:
  - name: a_decision_may_change_the_amount_and_the_start
    model: pso_decided_levy
    description: >-
      For 2022/23, -400 of -500 is paid over the seven months from March. The next levy is approved as it stands.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          pso_year,first_day,last_day
          2022/23,2022-10-01,2023-09-30
          2023/24,2023-10-01,2024-09-30
      - input: source('inputs', 'pso_decisions')
        format: csv
        rows: |
          pso_year,amount_eur,first_month
          2022/23,-400,2023-03
          2023/24,,
      - input: source('sealed', 'pso_levy_total')
        format: csv
        rows: |
          pso_year,levy_eur
          2022/23,-500
          2023/24,900
    expect:
      format: csv
      rows: |
        pso_year,decided_eur,difference_eur,first_month,months
        2022/23,-400,-100,2023-03,7
        2023/24,900,0,2023-10,12

  - name: the_crus_credits_for_2022_23
    model: pso_published_rates
    description: >-
      The CRU paid yearly credits of 89.10, 311.51 and 37.82 over seven months, at 12.73, 44.50 and 5.40. The peaks here
      are chosen to give those yearly amounts on 100 accounts, or kVA, in each class.
    given:
      - input: ref('pso_decided_levy')
        rows:
          - {pso_year: 2022/23, decided_eur: -43843, first_month: 2023-03, months: 7}
      - input: source('sealed', 'pso_levy')
        format: csv
        rows: |
          pso_year,quantity,category,peak_mw
          2022/23,100,domestic,8910
          2022/23,100,small,31151
          2022/23,100,medium_large,3782
    expect:
      format: csv
      rows: |
        category,share_eur,yearly_eur,monthly_rate_eur
        domestic,-8910,-89.10,-12.73
        small,-31151,-311.51,-44.50
        medium_large,-3782,-37.82,-5.40
