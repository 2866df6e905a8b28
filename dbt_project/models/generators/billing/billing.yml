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
      - {name: month, data_type: varchar}
      - {name: day, data_type: date}
      - {name: method, data_type: varchar}
      - {name: first_quoted_on, data_type: date}
      - {name: last_quoted_on, data_type: date}
      - {name: quotes, data_type: bigint}
      - {name: gbp_per_eur, data_type: "decimal(18,6)"}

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
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz, description: "The time in the key of the event's own row."}
      - {name: participant_id, data_type: varchar}
      - {name: detail, data_type: varchar}
      - {name: first_day, data_type: date, description: "The first day of the month on which it is charged."}
      - {name: last_day, data_type: date}
      - {name: periods, data_type: bigint, description: "Half-hours charged, for a declaration."}
      - {name: doubled_periods, data_type: bigint}
      - {name: amount_eur, data_type: "decimal(18,2)"}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: "Blank unless just one rate applies."}
      - {name: currency, data_type: varchar}
      - {name: amount, data_type: "decimal(18,2)"}
      - {name: unconfirmed, data_type: boolean, description: "Whether its formula is unconfirmed."}

  - name: generator_charges
    description: The month's charges of each kind on each generator, with a row for each participant that held it.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, participant_id, currency]
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: amount_eur, data_type: "decimal(18,2)"}
      - {name: currency, data_type: varchar}
      - {name: amount, data_type: "decimal(18,2)", description: "As billed, in the currency."}
      - {name: participant_id, data_type: varchar}
      - {name: events, data_type: bigint}
      - {name: unconfirmed, data_type: boolean, description: "Whether its formula is unconfirmed."}
