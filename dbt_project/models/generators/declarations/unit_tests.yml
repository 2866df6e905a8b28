unit_tests:
  - name: a_late_declaration_is_doubled_for_8_hours_unless_it_improves
    model: declaration_periods
    description: >-
      Each changed at 04:30, so any doubling ends at 12:30, and the rows are repeats that stand for the hour around
      that. LATE gave 479 minutes' notice and WARNED 480. BETTER was late but narrowed its gap. MEETS has no gap.
    given:
      - input: ref('generator_days')
        rows:
          - day: "2011-11-10"
            osc_por_eur_mwh: 0.12
            osc_late_declaration_minutes: 480
            osc_double_charge_minutes: 480
            osc_double_charge_factor: 2
            osc_improvement_exempt: true
      - input: ref('registrations')
        format: csv
        rows: |
          kind,first_day,last_day,unit_id
          generator,2011-01-01,2011-12-31,LATE
          generator,2011-01-01,2011-12-31,WARNED
          generator,2011-01-01,2011-12-31,BETTER
          generator,2011-01-01,2011-12-31,MEETS
      - input: ref('declaration_history')
        rows:
          - <<: &declaration_history
              characteristic: por
              changed_at: "2011-11-10T04:30:00Z"
              effective_at: "2011-11-10T11:31:00Z"
              replaced_at: "2011-11-10T13:00:00Z"
            unit_id: LATE
            gap: 10
            change_declared_at: "2011-11-09T20:31:00Z"
            change_narrows: false
          - <<: *declaration_history
            unit_id: WARNED
            gap: 10
            change_declared_at: "2011-11-09T20:30:00Z"
            change_narrows: false
          - <<: *declaration_history
            unit_id: BETTER
            gap: 5
            change_declared_at: "2011-11-10T04:30:00Z"
            change_narrows: true
          - <<: *declaration_history
            unit_id: MEETS
            gap: 0
            change_declared_at: "2011-11-10T04:30:00Z"
            change_narrows: false
      - input: source('inputs', 'day_ahead_positions')
        rows: []
      - input: ref('jurisdiction_rates')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,period_start,rate,multiplier
        LATE,2011-11-10T12:00:00Z,0.12,2
        LATE,2011-11-10T12:30:00Z,0.12,1
        WARNED,2011-11-10T12:00:00Z,0.12,1
        WARNED,2011-11-10T12:30:00Z,0.12,1
        BETTER,2011-11-10T12:00:00Z,0.12,1
        BETTER,2011-11-10T12:30:00Z,0.12,1

  - name: hours_are_counted_with_their_multiplier_and_availability
    model: declaration_spells
    description: >-
      Two doubled half-hours are 2 charged hours, and a single one is 0.5. From 13:30 the unit has 250 MW in place of
      the 400 that it declared, which starts another spell.
    given:
      - input: ref('declaration_periods')
        format: csv
        rows: |
          unit_id,availability_mw,min_gen_mw,period_start,multiplier
          GU_1,400,100,2011-11-10T12:00:00Z,2
          GU_1,400,100,2011-11-10T12:30:00Z,2
          GU_1,400,100,2011-11-10T13:00:00Z,1
          GU_1,400,100,2011-11-10T13:30:00Z,1
      - input: source('inputs', 'unit_availability')
        rows:
          - {unit_id: GU_1, effective_at: "2011-11-10T13:30:00Z", availability_mw: 250, min_gen_mw: 80}
    expect:
      format: csv
      rows: |
        first_period_start,periods,charged_hours,availability_mw,min_gen_mw
        2011-11-10T12:00:00Z,2,2,400,100
        2011-11-10T13:00:00Z,1,0.5,400,100
        2011-11-10T13:30:00Z,1,0.5,250,80

  - name: a_higher_minimum_is_charged_by_the_mw
    model: min_generation_charges
    description: >-
      1.5 hours x (130 - 100) x 1.18 = 53.1. A rate in sterling gives no amount in euro.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charged_hours,declared,required,rate,charge,rate_currency
          1.5,130,100,1.18,min_generation,EUR
          1.5,130,100,1.18,min_generation,GBP
          1.5,130,100,1.18,por,EUR
    expect:
      format: csv
      rows: |
        rate_currency,unrounded,unrounded_eur
        EUR,53.1,53.1
        GBP,53.1,

  - name: a_shortfall_of_reserve_or_reactive_power_is_charged_by_the_mw
    model: reserve_reactive_charges
    description: >-
      Half an hour of 11 to 14 MW of reserve at 0.12, and of 40 and 60.001 Mvar at 0.29, unrounded.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charged_hours,charge,declared,required,rate
          0.5,por,10,21,0.12
          0.5,sor,10,22,0.12
          0.5,tor1,10,23,0.12
          0.5,tor2,10,24,0.12
          0.5,reactive_leading,50,90,0.29
          0.5,reactive_lagging,50,110.001,0.29
          0.5,max_starts,2,5,1
    expect:
      format: csv
      rows: |
        charge,unrounded
        por,0.66
        sor,0.72
        tor1,0.78
        tor2,0.84
        reactive_leading,5.8
        reactive_lagging,8.700145

  - name: droop_is_charged_as_a_part_of_what_was_declared
    model: governor_droop_charges
    description: >-
      2 hours x 400 MW x (5 - 4) / 5 x 0.29 = 46.4. At 7 it is 696 / 7, cut at 18 decimals. An outage pays nothing.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charge,charged_hours,required,rate,unit_id,declared,availability_mw
          governor_droop,2,4,0.29,FIVE,5,400
          governor_droop,2,4,0.29,SEVEN,7,400
          governor_droop,2,4,0.29,OUTAGE,7,0
    expect:
      format: csv
      rows: |
        unit_id,unrounded
        FIVE,46.4
        SEVEN,99.428571428571428571
        OUTAGE,0

  - name: no_starts_at_all_divides_by_one
    model: max_starts_charges
    description: >-
      2 hours x 100 MW x (5 - 2) / 2 x 0.6 = 180. With no starts, 2 x 100 x 5 / 1 x 0.6 = 600.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charge,charged_hours,min_gen_mw,required,rate,unit_id,declared
          max_starts,2,100,5,0.6,TWO,2
          max_starts,2,100,5,0.6,NONE,0
    expect:
      format: csv
      rows: |
        unit_id,unrounded
        TWO,180
        NONE,600

  - name: on_time_is_charged_as_a_part_of_what_is_required
    model: min_on_time_charges
    description: >-
      2 hours x 100 MW x (300 - 180) / 180 x 0.6 = 80. One minute over is 120 / 180, cut at 18 decimals.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charge,charged_hours,min_gen_mw,required,rate,unit_id,declared
          min_on_time,2,100,180,0.6,LONG,300
          min_on_time,2,100,180,0.6,JUST,181
    expect:
      format: csv
      rows: |
        unit_id,unrounded
        LONG,80
        JUST,0.666666666666666666

  - name: lacking_a_secondary_fuel_is_charged_on_availability
    model: secondary_fuel_charges
    description: >-
      0.5 hours x 373.7 MW x 0.12 = 22.422, unrounded. An outage pays nothing.
    given:
      - input: ref('declaration_spells')
        format: csv
        rows: |
          charge,charged_hours,rate,unit_id,availability_mw
          secondary_fuel,0.5,0.12,RUNNING,373.7
          secondary_fuel,0.5,0.12,OUTAGE,0
    expect:
      format: csv
      rows: |
        unit_id,unrounded,unconfirmed
        RUNNING,22.422,false
        OUTAGE,0,false
