models:
  - name: period_charges
    description: The charge on each supplier unit in each half-hour, unrounded.
    config:
      materialized: view
      contract: {enforced: true}
      meta:
        stage: charges
        key: [month, unit_id, period_start]
        nullable: [qmlf_mwh]
        bulk: true
        explain:
          charge_factors: parent.valid_from <= this.period_start and parent.fcss = this.fcss
          units: parent.unit_id = this.unit_id and parent.participant_id = this.participant_id
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qmlf_mwh") }}'}
      - {name: chargeable_mwh, data_type: "decimal(18,6)", description: '{{ doc("chargeable_mwh") }}'}
      - {name: rate, data_type: "decimal(18,6)", description: '{{ doc("rate__fass") }}'}
      - {name: fcss, data_type: "decimal(18,6)", description: '{{ doc("fcss") }}'}
      - {name: charge, data_type: "decimal(38,18)", description: '{{ doc("charge__fass") }}'}

  - name: unit_charges
    description: The month's charge on each unit, with a line for each participant that held it.
    config:
      contract: {enforced: true}
      meta:
        stage: charges
        key: [month, unit_id, participant_id, currency]
        figures:
          chargeable_mwh: sum(chargeable_mwh)
          charged_eur: sum(amount) filter (currency = 'EUR')
          charged_gbp: sum(amount) filter (currency = 'GBP')
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: chargeable_mwh, data_type: "decimal(18,6)", description: '{{ doc("chargeable_mwh") }}'}
      - {name: amount, data_type: "decimal(18,2)", description: '{{ doc("amount__fass") }}'}
      - {name: periods, data_type: bigint, description: '{{ doc("periods") }}'}
      - {name: missing_periods, data_type: bigint, description: '{{ doc("missing_periods") }}'}
