unit_tests:
  - name: a_trip_is_classed_by_speed_and_charged_above_100_mw
    model: trip_charges
    description: >-
      At the rates of tables 2.2 and 2.3. 100 MW is free, and 100.001 MW in no time is 4,000 x exp(0.00001). Then 300 MW
      is lost at, and just under, 15, 3 and 1 MW a second. Those are 4,000 x exp(2), 3,000 x exp(1.8) and 2,000 x
      exp(1.6), where exp gives 7.389056098931, 6.049647464413 and 4.953032424395.
    given:
      - input: ref('generator_days')
        rows:
          - day: "2011-11-10"
            osc_trip_threshold_mw: 100
            osc_trip_direct_mw_s: 15
            osc_trip_fast_mw_s: 3
            osc_trip_slow_mw_s: 1
            osc_trip_direct_eur: 4000
            osc_trip_fast_eur: 3000
            osc_trip_slow_eur: 2000
            osc_trip_direct_constant: 0.01
            osc_trip_fast_constant: 0.009
            osc_trip_slow_constant: 0.008
      - input: source('inputs', 'trips')
        format: csv
        rows: |
          at,mw_loss,seconds
          2011-11-10T12:00:00Z,100,0
          2011-11-10T12:00:00Z,100.001,0
          2011-11-10T12:00:00Z,300,20
          2011-11-10T12:00:00Z,300,20.001
          2011-11-10T12:00:00Z,300,100
          2011-11-10T12:00:00Z,300,100.001
          2011-11-10T12:00:00Z,300,300
          2011-11-10T12:00:00Z,300,300.001
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
      - input: ref('registrations')
        rows: []
    expect:
      format: csv
      rows: |
        mw_loss,seconds,trip_type,unrounded_eur
        100,0,free,0
        100.001,0,direct,4000.0400002
        300,20,direct,29556.22439572
        300,20.001,fast,18148.94239324
        300,100,fast,18148.94239324
        300,100.001,slow,9906.06484879
        300,300,slow,9906.06484879
        300,300.001,free,0

  - name: notice_is_weighted_in_three_bands
    model: short_notice_charges
    description: >-
      At the rates of tables 2.4 and 2.5, 100 MW x 70 = 7,000 is weighted by 1 up to 5 minutes' notice. At 19 minutes
      the weight is 3.8 ^ -0.3 and at 20 it is 4 ^ -0.3. Then it also tapers, to 4.2 ^ -0.3 x 459 / 460 at 21 minutes,
      95.8 ^ -0.3 / 460 at 479, and nothing at 480.
    given:
      - &notice
        input: ref('generator_days')
        rows:
          - day: "2011-11-10"
            osc_short_notice_eur_mw: 70
            osc_notice_threshold_mw: 15
            osc_notice_window_minutes: 60
            osc_notice_minimum_minutes: 5
            osc_notice_medium_minutes: 20
            osc_notice_zero_minutes: 480
            osc_notice_power: -0.3
      - input: source('inputs', 'short_notice')
        format: csv
        rows: |
          unit_id,declared_at,reduction_mw,exempt,effective_at
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:00:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:04:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:05:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:19:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:20:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T12:21:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T19:59:00Z
          GU_1,2011-11-10T12:00:00Z,100,false,2011-11-10T20:00:00Z
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
      - input: ref('registrations')
        rows: []
    expect:
      format: csv
      rows: |
        notice_minutes,weight,unrounded_eur
        0,1,7000
        4,1,7000
        5,1,7000
        19,0.669985,4689.89328766
        20,0.659754,4618.27768771
        21,0.648754,4541.27818986
        479,0.000553,3.87195727
        480,0,0

  - name: small_reductions_are_charged_once_an_hour_of_them_reaches_15_mw
    model: short_notice_charges
    description: >-
      7 and 8 MW declared 60 minutes apart reach 15 MW, so the second pays 8 x 70. At 61 minutes apart they do not. An
      exempt 50 MW neither pays nor counts towards the 14.999 MW that follows. 15 MW alone pays 15 x 70.
    given:
      - *notice
      - input: source('inputs', 'short_notice')
        format: csv
        rows: |
          unit_id,declared_at,effective_at,reduction_mw,exempt
          WITHIN,2011-11-10T12:00:00Z,2011-11-10T12:00:00Z,7,false
          WITHIN,2011-11-10T13:00:00Z,2011-11-10T13:00:00Z,8,false
          APART,2011-11-10T12:00:00Z,2011-11-10T12:00:00Z,7,false
          APART,2011-11-10T13:01:00Z,2011-11-10T13:01:00Z,8,false
          EXEMPT,2011-11-10T12:00:00Z,2011-11-10T12:00:00Z,50,true
          EXEMPT,2011-11-10T12:01:00Z,2011-11-10T12:01:00Z,14.999,false
          ALONE,2011-11-10T12:00:00Z,2011-11-10T12:00:00Z,15,false
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
      - input: ref('registrations')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,reduction_mw,window_mw,unrounded_eur
        WITHIN,7,7,0
        WITHIN,8,15,560
        APART,7,7,0
        APART,8,8,0
        EXEMPT,50,0,0
        EXEMPT,14.999,14.999,0
        ALONE,15,15,1050

  - name: a_trace_reaches_minimum_generation_within_the_greater_of_5_per_cent_and_1_mw
    model: ramp_times
    description: >-
      A minimum of 100 MW is reached at 95, and one of 10 MW at 9. De-loading runs from the first reading below 95 to
      the first with no output. A loading whose output goes before it gets there has no end.
    given:
      - input: ref('generator_days')
        rows:
          - {day: "2011-11-10", osc_min_gen_tolerance_pct: 5, osc_min_gen_tolerance_mw: 1}
      - input: source('inputs', 'ramps')
        format: csv
        rows: |
          started_at,unit_id,kind,min_gen_mw
          2011-11-10T12:00:00Z,UP,loading,100
          2011-11-10T12:00:00Z,SMALL,loading,10
          2011-11-10T12:00:00Z,DOWN,deloading,100
          2011-11-10T12:00:00Z,FAILED,loading,100
      - input: source('inputs', 'output_trace')
        format: csv
        rows: |
          unit_id,at,output_mw
          UP,2011-11-10T13:10:00Z,94.999
          UP,2011-11-10T13:15:00Z,95
          SMALL,2011-11-10T12:20:00Z,8.999
          SMALL,2011-11-10T12:21:00Z,9
          DOWN,2011-11-10T12:05:00Z,95
          DOWN,2011-11-10T12:10:00Z,94.999
          DOWN,2011-11-10T13:10:00Z,0
          FAILED,2011-11-10T12:10:00Z,40
          FAILED,2011-11-10T12:20:00Z,0
          FAILED,2011-11-10T15:00:00Z,100
    expect:
      format: csv
      rows: |
        unit_id,timed_from,timed_to
        UP,2011-11-10T12:00:00Z,2011-11-10T13:15:00Z
        SMALL,2011-11-10T12:00:00Z,2011-11-10T12:21:00Z
        DOWN,2011-11-10T12:10:00Z,2011-11-10T13:10:00Z
        FAILED,2011-11-10T12:00:00Z,

  - name: a_ramp_is_charged_once_it_is_slower_than_the_tolerance
    model: ramp_charges
    description: >-
      At the rates of tables 2.6 and 2.8. 100 MW x 110% at 2 MW a minute allows 55 minutes, and one more costs 373 x
      0.59 x 24 / 60 = 88.028. At 4 MW a minute it allows 27.5, so 49 minutes cost 21.5 times as much.
    given:
      - input: ref('generator_days')
        rows:
          - month: 2011-11
            day: "2011-11-10"
            osc_loading_eur_mwh: 0.59
            osc_loading_tolerance_pct: 110
            osc_loading_factor_1_minutes: 60
            osc_loading_factor_2: 24
            osc_deloading_eur_mwh: 0.59
            osc_deloading_tolerance_pct: 110
            osc_deloading_factor_1_minutes: 60
            osc_deloading_factor_2: 24
      - input: ref('ramp_times')
        format: csv
        rows: |
          month,day,min_gen_mw,availability_mw,timed_from,timed_to,kind,required_mw_h
          2011-11,2011-11-10,100,373,2011-11-10T12:00:00Z,2011-11-10T12:54:00Z,loading,120
          2011-11,2011-11-10,100,373,2011-11-10T12:00:00Z,2011-11-10T12:55:00Z,loading,120
          2011-11,2011-11-10,100,373,2011-11-10T12:00:00Z,2011-11-10T12:56:00Z,loading,120
          2011-11,2011-11-10,100,373,2011-11-10T12:00:00Z,2011-11-10T12:49:00Z,deloading,240
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: source('inputs', 'unit_availability')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
      - input: ref('registrations')
        rows: []
    expect:
      format: csv
      rows: |
        charge,minutes,actual_mw_min,unrounded_eur
        loading,54,2.037037,0
        loading,55,2,0
        loading,56,1.964286,88.028
        deloading,49,2.244898,1892.602

  - name: synchronising_is_free_from_15_minutes_early_to_5_late
    model: synchronisation_charges
    description: >-
      At the rates of tables 2.6 and 2.8, with 330 MW available. 16 minutes early is 330 x 2.65 / 60 = 14.575. 6 minutes
      late is 330 x 26.47 / 55 = 158.82, and 60 late is 55 times that.
    given:
      - input: ref('generator_days')
        rows:
          - day: "2011-11-10"
            osc_early_sync_tolerance_minutes: 15
            osc_early_sync_factor_minutes: 60
            osc_early_sync_eur_mwh: 2.65
            osc_late_sync_tolerance_minutes: 5
            osc_late_sync_factor_minutes: 55
            osc_late_sync_eur_mwh: 26.47
      - input: source('inputs', 'synchronisations')
        format: csv
        rows: |
          instructed_for,availability_mw,actual_at
          2011-11-10T12:00:00Z,330,2011-11-10T11:44:00Z
          2011-11-10T12:00:00Z,330,2011-11-10T11:45:00Z
          2011-11-10T12:00:00Z,330,2011-11-10T12:00:00Z
          2011-11-10T12:00:00Z,330,2011-11-10T12:05:00Z
          2011-11-10T12:00:00Z,330,2011-11-10T12:06:00Z
          2011-11-10T12:00:00Z,330,2011-11-10T13:00:00Z
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: source('inputs', 'unit_availability')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
      - input: ref('registrations')
        rows: []
    expect:
      format: csv
      rows: |
        charge,minutes,unrounded_eur
        early_sync,16,14.575
        early_sync,15,0
        late_sync,0,0
        late_sync,5,0
        late_sync,6,158.82
        late_sync,60,8735.1
