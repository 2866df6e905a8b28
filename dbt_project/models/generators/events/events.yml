models:
  - name: trip_charges
    description: Each trip, with its type and its unrounded charge.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at]
        nullable: [rate_eur, unrounded_eur, has_position, rate_set_by]
        assumption: >-
          Unconfirmed formula. The paper gives the rates and constants for trips but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
        explain:
          generator_rates: &rate_row >-
            this.rate_set_by
            = concat_ws(' ', parent.rate_name, parent.jurisdiction, parent.day_ahead_position, parent.valid_from)
          day_ahead_positions: &half_hour >-
            parent.unit_id = this.unit_id and parent.period_start = time_bucket(interval 30 minute, this.event_at, 'UTC')
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: at, data_type: timestamptz, quote: true}
      - {name: mw_loss, data_type: "decimal(18,6)"}
      - {name: seconds, data_type: "decimal(18,6)"}
      - {name: trip_type, data_type: varchar, description: "direct, fast, slow, or free if too small or too slow."}
      - {name: rate_eur, data_type: "decimal(18,6)"}
      - {name: trip_constant, data_type: "decimal(18,6)"}
      - {name: unrounded_eur, data_type: "decimal(38,18)"}
      - {name: unconfirmed, data_type: boolean}
      - &has_position {name: has_position, data_type: boolean, description: "A day ahead. Blank if not loaded."}
      - &rate {name: rate, data_type: "decimal(18,6)", description: "In `rate_currency`."}
      - &rate_currency {name: rate_currency, data_type: varchar}
      - &rate_set_by {name: rate_set_by, data_type: varchar, description: "The key of its row of `generator_rates`, if any."}
      - &unrounded {name: unrounded, data_type: "decimal(38,18)", description: "In `rate_currency`."}

  - name: short_notice_charges
    description: Each reduction in availability, with its weight and its unrounded charge.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at]
        nullable: [rate_eur_mw, unrounded_eur, has_position, rate_set_by]
        assumption: >-
          Unconfirmed formula. The paper gives the rate and constants for short notice but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
        explain:
          short_notice: >-
            parent.unit_id = this.unit_id and parent.declared_at between this.window_from and this.declared_at
          generator_rates: *rate_row
          day_ahead_positions: >-
            parent.unit_id = this.unit_id and parent.period_start = time_bucket(interval 30 minute, this.effective_at, 'UTC')
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: declared_at, data_type: timestamptz}
      - {name: effective_at, data_type: timestamptz}
      - {name: reduction_mw, data_type: "decimal(18,6)"}
      - {name: exempt, data_type: boolean}
      - {name: window_from, data_type: timestamptz}
      - {name: window_mw, data_type: "decimal(18,6)", description: "What is compared with the threshold."}
      - {name: notice_minutes, data_type: "decimal(18,6)"}
      - {name: weight, data_type: "decimal(18,6)", description: "Zero if exempt or below the threshold."}
      - {name: rate_eur_mw, data_type: "decimal(18,6)"}
      - {name: unrounded_eur, data_type: "decimal(38,18)"}
      - {name: unconfirmed, data_type: boolean}
      - *has_position
      - *rate
      - *rate_currency
      - *rate_set_by
      - *unrounded

  - name: ramp_charges
    description: Each loading and de-loading, with its timing and its unrounded charge.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at]
        nullable: [actual_mw_min, availability_from, rate_eur_mwh, unrounded_eur, has_position, rate_set_by]
        explain:
          unit_availability: parent.unit_id = this.unit_id and parent.effective_at = this.availability_from
          output_trace: >-
            this.from_trace and parent.unit_id = this.unit_id and parent."at" in (this.timed_from, this.timed_to)
          generator_rates: *rate_row
          day_ahead_positions: *half_hour
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: kind, data_type: varchar}
      - {name: started_at, data_type: timestamptz}
      - {name: timed_from, data_type: timestamptz}
      - {name: timed_to, data_type: timestamptz}
      - {name: from_trace, data_type: boolean}
      - {name: minutes, data_type: "decimal(18,6)"}
      - {name: min_gen_mw, data_type: "decimal(18,6)"}
      - {name: required_mw_min, data_type: "decimal(18,6)"}
      - {name: actual_mw_min, data_type: "decimal(18,6)", description: "With the tolerance. Blank if no time passed."}
      - {name: availability_mw, data_type: "decimal(18,6)"}
      - {name: availability_from, data_type: timestamptz, description: "The row of `unit_availability` in force."}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)"}
      - {name: unrounded_eur, data_type: "decimal(38,18)"}
      - {name: unconfirmed, data_type: boolean}
      - *has_position
      - *rate
      - *rate_currency
      - *rate_set_by
      - *unrounded

  - name: synchronisation_charges
    description: Each synchronisation, with how early or late it was and its unrounded charge.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at]
        nullable: [availability_from, rate_eur_mwh, unrounded_eur, has_position, rate_set_by]
        assumption: >-
          Unconfirmed formula. The paper gives the rates and constants for synchronisation but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
        explain:
          unit_availability: parent.unit_id = this.unit_id and parent.effective_at = this.availability_from
          generator_rates: *rate_row
          day_ahead_positions: *half_hour
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: instructed_for, data_type: timestamptz}
      - {name: actual_at, data_type: timestamptz}
      - {name: minutes, data_type: "decimal(18,6)"}
      - {name: availability_mw, data_type: "decimal(18,6)"}
      - {name: availability_from, data_type: timestamptz, description: "The row of `unit_availability` in force."}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)"}
      - {name: unrounded_eur, data_type: "decimal(38,18)"}
      - {name: unconfirmed, data_type: boolean}
      - *has_position
      - *rate
      - *rate_currency
      - *rate_set_by
      - *unrounded
