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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: at, data_type: timestamptz, quote: true, description: '{{ doc("at") }}'}
      - {name: mw_loss, data_type: "decimal(18,6)", description: '{{ doc("mw_loss") }}'}
      - {name: seconds, data_type: "decimal(18,6)", description: '{{ doc("seconds") }}'}
      - {name: trip_type, data_type: varchar, description: '{{ doc("trip_type") }}'}
      - {name: rate_eur, data_type: "decimal(18,6)", description: '{{ doc("rate_eur") }}'}
      - {name: trip_constant, data_type: "decimal(18,6)", description: '{{ doc("trip_constant") }}'}
      - {name: unrounded_eur, data_type: "decimal(38,18)", description: '{{ doc("unrounded_eur") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
      - &has_position {name: has_position, data_type: boolean, description: '{{ doc("has_position") }}'}
      - &rate {name: rate, data_type: "decimal(18,6)", description: '{{ doc("rate") }}'}
      - &rate_currency {name: rate_currency, data_type: varchar, description: '{{ doc("rate_currency") }}'}
      - &rate_set_by {name: rate_set_by, data_type: varchar, description: '{{ doc("rate_set_by") }}'}
      - &unrounded {name: unrounded, data_type: "decimal(38,18)", description: '{{ doc("unrounded") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: declared_at, data_type: timestamptz, description: '{{ doc("declared_at") }}'}
      - {name: effective_at, data_type: timestamptz, description: '{{ doc("effective_at") }}'}
      - {name: reduction_mw, data_type: "decimal(18,6)", description: '{{ doc("reduction_mw") }}'}
      - {name: exempt, data_type: boolean, description: '{{ doc("exempt") }}'}
      - {name: window_from, data_type: timestamptz, description: '{{ doc("window_from") }}'}
      - {name: window_mw, data_type: "decimal(18,6)", description: '{{ doc("window_mw") }}'}
      - {name: notice_minutes, data_type: "decimal(18,6)", description: '{{ doc("notice_minutes") }}'}
      - {name: weight, data_type: "decimal(18,6)", description: '{{ doc("weight") }}'}
      - {name: rate_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mw") }}'}
      - {name: unrounded_eur, data_type: "decimal(38,18)", description: '{{ doc("unrounded_eur") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind__ramp") }}'}
      - {name: started_at, data_type: timestamptz, description: '{{ doc("started_at") }}'}
      - {name: timed_from, data_type: timestamptz, description: '{{ doc("timed_from") }}'}
      - {name: timed_to, data_type: timestamptz, description: '{{ doc("timed_to") }}'}
      - {name: from_trace, data_type: boolean, description: '{{ doc("from_trace") }}'}
      - {name: minutes, data_type: "decimal(18,6)", description: '{{ doc("minutes") }}'}
      - {name: min_gen_mw, data_type: "decimal(18,6)", description: '{{ doc("min_gen_mw") }}'}
      - {name: required_mw_min, data_type: "decimal(18,6)", description: '{{ doc("required_mw_min") }}'}
      - {name: actual_mw_min, data_type: "decimal(18,6)", description: '{{ doc("actual_mw_min") }}'}
      - {name: availability_mw, data_type: "decimal(18,6)", description: '{{ doc("availability_mw") }}'}
      - {name: availability_from, data_type: timestamptz, description: '{{ doc("availability_from") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh__incentive") }}'}
      - {name: unrounded_eur, data_type: "decimal(38,18)", description: '{{ doc("unrounded_eur") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: instructed_for, data_type: timestamptz, description: '{{ doc("instructed_for") }}'}
      - {name: actual_at, data_type: timestamptz, description: '{{ doc("actual_at") }}'}
      - {name: minutes, data_type: "decimal(18,6)", description: '{{ doc("minutes__synchronisation") }}'}
      - {name: availability_mw, data_type: "decimal(18,6)", description: '{{ doc("availability_mw") }}'}
      - {name: availability_from, data_type: timestamptz, description: '{{ doc("availability_from") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh__incentive") }}'}
      - {name: unrounded_eur, data_type: "decimal(38,18)", description: '{{ doc("unrounded_eur") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
      - *has_position
      - *rate
      - *rate_currency
      - *rate_set_by
      - *unrounded
