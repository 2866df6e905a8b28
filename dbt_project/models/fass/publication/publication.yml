models:
  - name: july_rates
    description: The daily exchange rates behind the sterling rate.
    config:
      contract: {enforced: true}
      meta:
        stage: publication
        key: [tariff_year, date]
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: date, data_type: date, description: '{{ doc("date__july") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("basis__exchange") }}'}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: '{{ doc("gbp_per_eur__july") }}'}

  - name: published_rate
    description: The approved rate in euro and sterling. No other is ever charged.
    config:
      contract: {enforced: true}
      meta:
        stage: publication
        key: [tariff_year]
        carries_head: true
        figures:
          rate_eur_mwh: sum(rate_eur_mwh)
          gbp_per_eur: sum(gbp_per_eur)
          rate_gbp_mwh: sum(rate_gbp_mwh)
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh") }}'}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: '{{ doc("gbp_per_eur") }}'}
      - {name: rate_gbp_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_gbp_mwh") }}'}
      - {name: publish_by, data_type: date, description: '{{ doc("publish_by") }}'}
      - {name: decided_on, data_type: date, description: '{{ doc("decided_on") }}'}
      - {name: reference, data_type: varchar, description: '{{ doc("reference") }}'}
      - {name: approved_by, data_type: varchar, description: '{{ doc("approved_by") }}'}
