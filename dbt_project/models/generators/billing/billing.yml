models:
  - name: generator_exchange_rates
    description: The exchange rate of each day on which a generator is charged in sterling.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, day]
        explain:
          fx_rates: >-
            this.method != 'fixed' and parent.date between this.first_quoted_on and this.last_quoted_on
            and parent.basis = if(this.method = 'august_forward', 'forward', 'spot')
          working_days: >-
            this.method = 'august_forward'
            and parent.date between this.first_quoted_on and last_day(this.last_quoted_on)
          # These say only which days need a rate.
          trip_charges: false
          short_notice_charges: false
          ramp_charges: false
          synchronisation_charges: false
          min_generation_charges: false
          reserve_reactive_charges: false
          governor_droop_charges: false
          max_starts_charges: false
          min_on_time_charges: false
          secondary_fuel_charges: false
          declaration_spells: false
          units: false
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: day, data_type: date, description: '{{ doc("day") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: first_quoted_on, data_type: date, description: '{{ doc("first_quoted_on") }}'}
      - {name: last_quoted_on, data_type: date, description: '{{ doc("last_quoted_on") }}'}
      - {name: quotes, data_type: bigint, description: '{{ doc("quotes") }}'}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: '{{ doc("gbp_per_eur__generators") }}'}

  - name: generator_lines
    description: Each generator's charges by event. An event that is free has a line of zero.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, participant_id, currency]
        nullable: [periods, doubled_periods, gbp_per_eur]
        explain:
          generator_exchange_rates: this.currency = 'GBP' and parent.day between this.first_day and this.last_day
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: detail, data_type: varchar, description: '{{ doc("detail") }}'}
      - {name: first_day, data_type: date, description: '{{ doc("first_day") }}'}
      - {name: last_day, data_type: date, description: '{{ doc("last_day") }}'}
      - {name: periods, data_type: bigint, description: '{{ doc("periods__declaration") }}'}
      - {name: doubled_periods, data_type: bigint, description: '{{ doc("doubled_periods") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur") }}'}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: '{{ doc("gbp_per_eur__generators") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: amount, data_type: "decimal(18,2)", description: '{{ doc("amount") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}

  - name: generator_charges
    description: The month's charges of each kind on each generator, with a row for each participant that held it.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, participant_id, currency]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: amount, data_type: "decimal(18,2)", description: '{{ doc("amount") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: events, data_type: bigint, description: '{{ doc("events") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
