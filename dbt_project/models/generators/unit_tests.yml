unit_tests:
  - name: charges_begin_on_their_day_with_each_days_parameters
    model: generator_days
    description: >-
      Charges began on 1 February 2010, so 31 January has no row. March is not being run.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          month,first_day,last_day
          2010-01,2010-01-01,2010-01-31
          2010-02,2010-02-01,2010-02-28
      - input: source('run', 'settings')
        format: csv
        rows: |
          osc_go_live,day,osc_short_notice_eur_mw
          2010-02-01,2010-01-31,20
          2010-02-01,2010-02-01,20
          2010-02-01,2010-02-28,40
          2010-02-01,2010-03-01,40
    expect:
      format: csv
      rows: |
        month,day,osc_short_notice_eur_mw
        2010-02,2010-02-01,20
        2010-02,2010-02-28,40
