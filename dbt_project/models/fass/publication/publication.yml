models:
  - name: july_rates
    description: The daily exchange rates behind the sterling rate.
    config:
      contract: {enforced: true}
      meta:
        stage: publication
        key: [tariff_year, date]
    columns:
      - {name: tariff_year, data_type: varchar}
      - {name: date, data_type: date}
      - {name: basis, data_type: varchar}
      - {name: gbp_per_eur, data_type: "decimal(18,6)"}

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
      - {name: tariff_year, data_type: varchar}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)"}
      - {name: gbp_per_eur, data_type: "decimal(18,6)"}
      - {name: rate_gbp_mwh, data_type: "decimal(18,6)"}
      - {name: publish_by, data_type: date}
      - {name: decided_on, data_type: date}
      - {name: reference, data_type: varchar}
      - {name: approved_by, data_type: varchar}
