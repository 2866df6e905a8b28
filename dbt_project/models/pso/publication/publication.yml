models:
  - name: pso_decided_levy
    description: The year's levy as calculated and as decided.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-publication
        key: [pso_year]
        figures:
          decided_eur: sum(decided_eur)
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: calculated_eur, data_type: "decimal(18,2)"}
      - {name: decided_eur, data_type: "decimal(18,2)"}
      - {name: difference_eur, data_type: "decimal(18,2)", description: "Carried to the next levy."}
      - {name: first_month, data_type: varchar}
      - {name: months, data_type: bigint}
      - {name: decided_on, data_type: date}
      - {name: reference, data_type: varchar}
      - {name: approved_by, data_type: varchar}

  - name: pso_published_rates
    description: What each class of customer is charged, or credited if it is negative.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-publication
        key: [pso_year, category]
        assumption: >-
          A levy that starts after October is collected in full over the months that remain.
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: category, data_type: varchar}
      - {name: first_month, data_type: varchar}
      - {name: months, data_type: bigint}
      - {name: yearly_eur, data_type: "decimal(18,2)", description: "For each account or kVA."}
      - {name: monthly_rate_eur, data_type: "decimal(18,2)"}
      - {name: charged_per, data_type: varchar, description: "account or kva."}
      - {name: quantity, data_type: "decimal(18,6)"}
      - {name: peak_mw, data_type: "decimal(18,6)"}
      - {name: share_eur, data_type: "decimal(18,2)"}
