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
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: calculated_eur, data_type: "decimal(18,2)", description: '{{ doc("levy_eur") }}'}
      - {name: decided_eur, data_type: "decimal(18,2)", description: '{{ doc("decided_eur") }}'}
      - {name: difference_eur, data_type: "decimal(18,2)", description: '{{ doc("difference_eur__decision") }}'}
      - {name: first_month, data_type: varchar, description: '{{ doc("first_month") }}'}
      - {name: months, data_type: bigint, description: '{{ doc("months") }}'}
      - {name: decided_on, data_type: date, description: '{{ doc("decided_on") }}'}
      - {name: reference, data_type: varchar, description: '{{ doc("reference") }}'}
      - {name: approved_by, data_type: varchar, description: '{{ doc("approved_by") }}'}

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
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: first_month, data_type: varchar, description: '{{ doc("first_month") }}'}
      - {name: months, data_type: bigint, description: '{{ doc("months") }}'}
      - {name: yearly_eur, data_type: "decimal(18,2)", description: '{{ doc("yearly_eur") }}'}
      - {name: monthly_rate_eur, data_type: "decimal(18,2)", description: '{{ doc("monthly_rate_eur") }}'}
      - {name: charged_per, data_type: varchar, description: '{{ doc("charged_per") }}'}
      - {name: quantity, data_type: "decimal(18,6)", description: '{{ doc("quantity") }}'}
      - {name: peak_mw, data_type: "decimal(18,6)", description: '{{ doc("peak_mw") }}'}
      - {name: share_eur, data_type: "decimal(18,2)", description: '{{ doc("share_eur") }}'}
