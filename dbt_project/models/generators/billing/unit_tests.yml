unit_tests:
  - name: each_method_takes_its_own_days
    model: generator_quotes
    description: >-
      The fixed rate is this year's. Section 2.1.2 takes 25 to 31 August 2011, with the holiday on the 29th, and not the
      24th. Easter Monday takes Thursday's rate, a week its own days, and a month all of its own, with a blank for any
      that is missing.
    given:
      - input: ref('generator_days')
        format: csv
        rows: |
          osc_fx_august_days,month,day,osc_fx_method
          5,2012-04,2012-04-02,fixed
          5,2012-04,2012-04-03,august_forward
          5,2012-04,2012-04-09,ecb_daily
          5,2012-04,2012-04-12,ecb_weekly
          5,2012-04,2012-04-20,ecb_monthly
      - input: ref('generator_events')
        format: csv
        rows: |
          currency,unrounded,day
          GBP,1,2012-04-02
          GBP,1,2012-04-03
          GBP,1,2012-04-09
          GBP,1,2012-04-12
          GBP,1,2012-04-20
      - input: source('run', 'parameters')
        format: csv
        rows: |
          name,valid_from,value
          osc_gbp_per_eur,2010-10-01,0.8333
          osc_gbp_per_eur,2011-10-01,0.8777
      - input: source('run', 'request')
        rows:
          - month: 2012-04
            first_day: "2012-04-01"
            august_days: "[2011-08-24, 2011-08-25, 2011-08-26, 2011-08-30, 2011-08-31]"
            ecb_days: "[2012-03-30, 2012-04-05, 2012-04-10, 2012-04-11]"
      - input: source('inputs', 'fx_rates')
        format: csv
        rows: |
          date,basis,gbp_per_eur
          2011-08-24,forward,0.5
          2011-08-25,forward,0.81
          2011-08-26,forward,0.82
          2011-08-29,forward,0.83
          2011-08-30,forward,0.84
          2011-08-31,forward,0.85
          2012-04-05,spot,0.805
          2012-04-10,spot,0.81
      - input: source('inputs', 'working_days')
        rows: []
    expect:
      format: csv
      rows: |
        method,quoted_on,gbp_per_eur
        fixed,2011-10-01,0.8777
        august_forward,2011-08-25,0.81
        august_forward,2011-08-26,0.82
        august_forward,2011-08-29,0.83
        august_forward,2011-08-30,0.84
        august_forward,2011-08-31,0.85
        ecb_daily,2012-04-05,0.805
        ecb_weekly,2012-04-10,0.81
        ecb_weekly,2012-04-11,
        ecb_monthly,2012-04-05,0.805
        ecb_monthly,2012-04-10,0.81
        ecb_monthly,2012-04-11,

  - name: a_day_that_the_workspace_closed_is_not_averaged
    model: generator_quotes
    description: >-
      The last two working days of August 2020 would be the 27th and 28th, as the 31st was a holiday. With the 28th
      closed they are the 26th and 27th, although the 28th has a rate.
    given:
      - input: ref('generator_days')
        rows:
          - {osc_fx_august_days: 2, month: 2020-10, day: "2020-10-05", osc_fx_method: august_forward}
      - input: ref('generator_events')
        rows:
          - {currency: GBP, unrounded: 1, day: "2020-10-05"}
      - input: source('run', 'parameters')
        rows: []
      - input: source('run', 'request')
        rows:
          - {month: 2020-10, first_day: "2020-10-01", august_days: "[2020-08-26, 2020-08-27]"}
      - input: source('inputs', 'fx_rates')
        format: csv
        rows: |
          date,basis,gbp_per_eur
          2020-08-26,forward,0.8
          2020-08-27,forward,0.8
          2020-08-28,forward,1
      - input: source('inputs', 'working_days')
        rows:
          - {date: "2020-08-28", is_working: false}
    expect:
      format: csv
      rows: |
        quoted_on,gbp_per_eur
        2020-08-26,0.8
        2020-08-27,0.8

  - name: a_days_rate_is_the_mean_of_its_quotes
    model: generator_exchange_rates
    description: >-
      The five days of August come to 4.15, so 0.83. The mean of 0.8 and 0.800001 rounds up at six decimals.
    given:
      - input: ref('generator_quotes')
        format: csv
        rows: |
          method,gbp_per_eur
          august_forward,0.81
          august_forward,0.82
          august_forward,0.83
          august_forward,0.84
          august_forward,0.85
          ecb_weekly,0.8
          ecb_weekly,0.800001
    expect:
      format: csv
      rows: |
        method,quotes,gbp_per_eur
        august_forward,5,0.83
        ecb_weekly,2,0.800001

  - name: an_event_is_rounded_once_and_so_is_a_month_of_declarations
    model: generator_lines
    description: >-
      NORTH's 10.006 is EUR 10.01, and x 0.83 is GBP 8.30498, so 8.30. Converting the rounded amount would give 8.31. A
      rate in sterling is billed as it stands, and 83 / 0.83 is EUR 100. Three declarations of a sixth of a cent come to
      half a cent, which goes to the earliest.
    given:
      - input: ref('generator_events')
        format: csv
        rows: |
          month,day,participant_id,unit_id,event_at,periods,currency,rate_currency,unrounded
          2011-11,2011-11-10,A,NORTH,2011-11-10T12:00:00Z,,GBP,EUR,10.006
          2011-11,2011-11-10,A,NORTH,2011-11-10T13:00:00Z,,GBP,GBP,83
          2011-11,2011-11-10,A,THIRDS,2011-11-10T12:00:00Z,1,EUR,EUR,0.001666666666666666
          2011-11,2011-11-10,A,THIRDS,2011-11-10T12:30:00Z,1,EUR,EUR,0.001666666666666666
          2011-11,2011-11-10,A,THIRDS,2011-11-10T13:00:00Z,1,EUR,EUR,0.001666666666666666
      - input: ref('generator_exchange_rates')
        rows:
          - {month: 2011-11, day: "2011-11-10", gbp_per_eur: 0.83}
    expect:
      format: csv
      rows: |
        unit_id,event_at,amount_eur,amount
        NORTH,2011-11-10T12:00:00Z,10.01,8.30
        NORTH,2011-11-10T13:00:00Z,100,83
        THIRDS,2011-11-10T12:00:00Z,0.01,0.01
        THIRDS,2011-11-10T12:30:00Z,0,0
        THIRDS,2011-11-10T13:00:00Z,0,0
