unit_tests:
  - name: charged_trips_are_counted_by_type
    model: trip_report
    description: >-
      November has two direct trips, one fast and one slow, for 4,000 + 4,001 + 3,000 + 2,000. A free one is not
      counted, and a month with none still has its row.
    given:
      - &months
        input: source('run', 'request')
        format: csv
        rows: |
          month
          2011-10
          2011-11
      - input: ref('trip_charges')
        format: csv
        rows: |
          month,charge,event_at,unit_id,trip_type
          2011-11,trip,2011-11-10T12:00:00Z,A,direct
          2011-11,trip,2011-11-10T12:00:00Z,B,direct
          2011-11,trip,2011-11-10T12:00:00Z,C,fast
          2011-11,trip,2011-11-10T12:00:00Z,D,slow
          2011-11,trip,2011-11-10T12:00:00Z,E,free
      - input: ref('generator_lines')
        format: csv
        rows: |
          month,charge,event_at,unit_id,amount_eur
          2011-11,trip,2011-11-10T12:00:00Z,A,4000
          2011-11,trip,2011-11-10T12:00:00Z,B,4001
          2011-11,trip,2011-11-10T12:00:00Z,C,3000
          2011-11,trip,2011-11-10T12:00:00Z,D,2000
          2011-11,trip,2011-11-10T12:00:00Z,E,0
    expect:
      format: csv
      rows: |
        month,direct_trips,fast_wind_downs,slow_wind_downs,amount_eur
        2011-10,0,0,0,0
        2011-11,2,1,1,13001

  - name: only_declarations_that_paid_are_counted
    model: short_notice_report
    description: >-
      560 + 1,050 from two declarations. One that was free and a trip are left out.
    given:
      - *months
      - input: ref('generator_lines')
        format: csv
        rows: |
          month,charge,amount_eur
          2011-11,short_notice,560
          2011-11,short_notice,1050
          2011-11,short_notice,0
          2011-11,trip,4000
    expect:
      format: csv
      rows: |
        month,charged_declarations,amount_eur
        2011-10,0,0
        2011-11,2,1610

  - name: incentives_are_grouped_as_in_table_3_3
    model: incentive_report
    description: >-
      The four reserves are 1 + 2 + 4 + 8, and reactive power is 16 + 32. Every category has a line. Trips have none.
    given:
      - input: source('run', 'request')
        rows:
          - {month: 2011-11}
      - input: ref('generator_charges')
        format: csv
        rows: |
          month,charge,amount_eur
          2011-11,por,1
          2011-11,sor,2
          2011-11,tor1,4
          2011-11,tor2,8
          2011-11,reactive_leading,16
          2011-11,reactive_lagging,32
          2011-11,min_on_time,3
          2011-11,max_starts,5
          2011-11,min_generation,6
          2011-11,governor_droop,7
          2011-11,loading,9
          2011-11,deloading,10
          2011-11,early_sync,11
          2011-11,late_sync,12
          2011-11,trip,4000
    expect:
      format: csv
      rows: |
        line,category,amount_eur
        1,Reserve,15
        2,Reactive Power,48
        3,Min On Time,3
        4,Max Starts in 24 hours,5
        5,Minimum Generation,6
        6,Governor Droop,7
        7,Loading,9
        8,De-Loading,10
        9,Early Synchronisation,11
        10,Late Synchronisation,12
        11,Secondary Fuel,0

  - name: every_charge_is_offset_in_euro
    model: imperfections_offset
    description: >-
      4,000 + 560 + 88.03 + 1.98 = 4,650.01. The last was billed as GBP 1.74, and all but the loading is unconfirmed.
    given:
      - *months
      - input: ref('generator_charges')
        format: csv
        rows: |
          month,charge,amount_eur,currency,amount,unconfirmed
          2011-11,trip,4000,EUR,4000,true
          2011-11,short_notice,560,EUR,560,true
          2011-11,loading,88.03,EUR,88.03,false
          2011-11,por,1.98,GBP,1.74,true
    expect:
      format: csv
      rows: |
        month,trips_eur,short_notice_eur,incentives_eur,unconfirmed_eur,billed_eur,billed_gbp,offset_eur
        2011-10,0,0,0,0,0,0,0
        2011-11,4000,560,90.01,4561.98,4648.03,1.74,4650.01
