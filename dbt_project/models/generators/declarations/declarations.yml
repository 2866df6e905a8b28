models:
  - name: declaration_spells
    description: The half-hours of each day in which a declaration that does not comply is charged alike.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [availability_mw, min_gen_mw, previous_at, availability_from, rate_eur_mwh, rate_set_by]
        explain:
          unit_availability: parent.unit_id = this.unit_id and parent.effective_at = this.availability_from
          declarations: >-
            parent.unit_id = this.unit_id and parent.characteristic = this.characteristic
            and parent.effective_at in (this.effective_at, this.previous_at, this.changed_at)
          generator_rates: >-
            this.rate_set_by
            = concat_ws(' ', parent.rate_name, parent.jurisdiction, parent.day_ahead_position, parent.valid_from)
          day_ahead_positions: >-
            parent.unit_id = this.unit_id
            and timezone('Europe/Dublin', parent.period_start)::date
            = timezone('Europe/Dublin', this.first_period_start)::date
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: first_period_start, data_type: timestamptz}
      - {name: characteristic, data_type: varchar}
      - {name: effective_at, data_type: timestamptz}
      - {name: previous_at, data_type: timestamptz, description: "When the declaration before it took effect."}
      - {name: declared, data_type: "decimal(18,6)"}
      - {name: required, data_type: "decimal(18,6)"}
      - {name: availability_mw, data_type: "decimal(18,6)"}
      - {name: min_gen_mw, data_type: "decimal(18,6)"}
      - {name: availability_from, data_type: timestamptz, description: "The row of `unit_availability` in force."}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)"}
      - {name: periods, data_type: bigint}
      - {name: multiplier, data_type: "decimal(18,6)", description: "2 under the double charge, and else 1."}
      - {name: charged_hours, data_type: "decimal(18,6)", description: "0.5 x periods x multiplier."}
      - {name: changed_at, data_type: timestamptz, description: "When it, or the first that it repeats, took effect."}
      - {name: rate, data_type: "decimal(18,6)", description: "In `rate_currency`."}
      - {name: rate_currency, data_type: varchar}
      - {name: rate_set_by, data_type: varchar, description: "The key of its row of `generator_rates`, if any."}

  - name: min_generation_charges
    description: The unrounded charge for minimum generation in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
        assumption: >-
          Unconfirmed formula. The paper gives the rate for minimum generation but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
    columns: &spell_charge
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: charge, data_type: varchar}
      - {name: event_at, data_type: timestamptz}
      - {name: first_period_start, data_type: timestamptz}
      - {name: unrounded_eur, data_type: "decimal(38,18)"}
      - {name: unconfirmed, data_type: boolean}
      - {name: unrounded, data_type: "decimal(38,18)", description: "In `rate_currency`."}
      - {name: rate_currency, data_type: varchar}

  - name: reserve_reactive_charges
    description: The unrounded charge for a reserve or for reactive power in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
        assumption: >-
          Unconfirmed formula. The paper gives the rates for reserves and reactive power but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
    columns: *spell_charge

  - name: governor_droop_charges
    description: The unrounded charge for governor droop in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
        assumption: >-
          Unconfirmed formula. The paper gives the rate for governor droop but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
    columns: *spell_charge

  - name: max_starts_charges
    description: The unrounded charge for maximum starts in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
        assumption: >-
          Unconfirmed formula. The paper gives the rate for maximum starts but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
    columns: *spell_charge

  - name: min_on_time_charges
    description: The unrounded charge for minimum on time in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
        assumption: >-
          Unconfirmed formula. The paper gives the rate for minimum on time but no formula,
          and this one has not been checked against the TSOs' Methodology Statement.
    columns: *spell_charge

  - name: secondary_fuel_charges
    description: The unrounded charge for secondary fuel in each spell.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, unit_id, charge, event_at, first_period_start]
        nullable: [unrounded_eur]
    columns: *spell_charge
