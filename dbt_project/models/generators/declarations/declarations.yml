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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: first_period_start, data_type: timestamptz, description: '{{ doc("first_period_start") }}'}
      - {name: characteristic, data_type: varchar, description: '{{ doc("characteristic") }}'}
      - {name: effective_at, data_type: timestamptz, description: '{{ doc("effective_at") }}'}
      - {name: previous_at, data_type: timestamptz, description: '{{ doc("previous_at") }}'}
      - {name: declared, data_type: "decimal(18,6)", description: '{{ doc("declared") }}'}
      - {name: required, data_type: "decimal(18,6)", description: '{{ doc("required") }}'}
      - {name: availability_mw, data_type: "decimal(18,6)", description: '{{ doc("availability_mw") }}'}
      - {name: min_gen_mw, data_type: "decimal(18,6)", description: '{{ doc("min_gen_mw") }}'}
      - {name: availability_from, data_type: timestamptz, description: '{{ doc("availability_from") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh__incentive") }}'}
      - {name: periods, data_type: bigint, description: '{{ doc("periods__declaration") }}'}
      - {name: multiplier, data_type: "decimal(18,6)", description: '{{ doc("multiplier") }}'}
      - {name: charged_hours, data_type: "decimal(18,6)", description: '{{ doc("charged_hours") }}'}
      - {name: changed_at, data_type: timestamptz, description: '{{ doc("changed_at") }}'}
      - {name: rate, data_type: "decimal(18,6)", description: '{{ doc("rate") }}'}
      - {name: rate_currency, data_type: varchar, description: '{{ doc("rate_currency") }}'}
      - {name: rate_set_by, data_type: varchar, description: '{{ doc("rate_set_by") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: charge, data_type: varchar, description: '{{ doc("charge") }}'}
      - {name: event_at, data_type: timestamptz, description: '{{ doc("event_at") }}'}
      - {name: first_period_start, data_type: timestamptz, description: '{{ doc("first_period_start") }}'}
      - {name: unrounded_eur, data_type: "decimal(38,18)", description: '{{ doc("unrounded_eur") }}'}
      - {name: unconfirmed, data_type: boolean, description: '{{ doc("unconfirmed") }}'}
      - {name: unrounded, data_type: "decimal(38,18)", description: '{{ doc("unrounded") }}'}
      - {name: rate_currency, data_type: varchar, description: '{{ doc("rate_currency") }}'}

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
