models:
  - name: forecast_cost_lines
    description: The year's forecast by item. It holds price assumptions, which are not for publication.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year, category, item]
        nullable: [volume, price_eur]
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category__cost") }}'}
      - {name: item, data_type: varchar, description: '{{ doc("item") }}'}
      - {name: volume, data_type: "decimal(18,6)", description: '{{ doc("volume") }}'}
      - {name: price_eur, data_type: "decimal(18,6)", description: '{{ doc("price_eur") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur__forecast") }}'}
      - {name: is_counted, data_type: boolean, description: '{{ doc("is_counted") }}'}
      - {name: cost_eur, data_type: "decimal(18,2)", description: '{{ doc("cost_eur__forecast") }}'}

  - name: forecast_cost
    description: The cost that the year's rate is set to recover.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year]
        figures:
          forecast_cost_eur: sum(forecast_cost_eur)
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: forecast_cost_eur, data_type: "decimal(18,2)", description: '{{ doc("forecast_cost_eur") }}'}
      - {name: excluded_eur, data_type: "decimal(18,2)", description: '{{ doc("excluded_eur") }}'}

  - name: forecast_demand_total
    description: The demand over which the year's cost is spread.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year]
        figures:
          forecast_demand_mwh: sum(forecast_demand_mwh)
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: forecast_demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("forecast_demand_mwh") }}'}

  - name: recovery_months
    description: Cost and revenue of each earlier month, as known when the year's rate was proposed.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year, month]
        explain:
          charge_factors: this.basis != 'actual'
          decisions: parent.tariff_year = this.month_year and this.basis != 'actual'
          forecast_costs: parent.tariff_year = this.month_year and this.basis = 'pro_rata'
          forecast_demand: parent.tariff_year = this.month_year and this.basis = 'pro_rata'
          outlook: parent.month = this.month and this.basis = 'outlook'
          outturn_costs: parent.month = this.month and this.basis = 'actual'
          published_rate: parent.tariff_year = this.month_year and this.basis = 'actual'
          unit_charges: parent.month = this.month and this.basis = 'actual'
          invoices: parent.month = this.month and this.basis = 'actual'
          provider_invoices: false
          generator_invoices: false
          write_offs: this.basis = 'actual'
          payments: this.basis = 'actual'
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: month, data_type: varchar, description: '{{ doc("month__recovery") }}'}
      - {name: month_year, data_type: varchar, description: '{{ doc("month_year") }}'}
      - {name: part, data_type: varchar, description: '{{ doc("part") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("basis") }}'}
      - {name: demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("demand_mwh") }}'}
      - {name: cost_eur, data_type: "decimal(18,2)", description: '{{ doc("cost_eur") }}'}
      - {name: revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("revenue_eur") }}'}
      - {name: under_recovery_eur, data_type: "decimal(18,2)", description: '{{ doc("under_recovery_eur") }}'}

  - name: k_actual_y2
    description: The actual part of the k-factor. Positive is under-recovered.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year]
        figures:
          k_actual_y2_eur: sum(k_actual_y2_eur)
        explain:
          recovery_months: parent.part = 'actual_y2'
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: opening_balance_eur, data_type: "decimal(18,2)", description: '{{ doc("opening_balance_eur") }}'}
      - {name: under_recovery_eur, data_type: "decimal(18,2)", description: '{{ doc("under_recovery_eur__to_y2") }}'}
      - {name: k_y1_eur, data_type: "decimal(18,2)", description: '{{ doc("k_y1_eur") }}'}
      - {name: k_actual_y2_eur, data_type: "decimal(18,2)", description: '{{ doc("k_actual_y2_eur") }}'}
      - {name: y2_deviation_eur, data_type: "decimal(18,2)", description: '{{ doc("y2_deviation_eur") }}'}
      - {name: estimate_collected_eur, data_type: "decimal(18,2)", description: '{{ doc("estimate_collected_eur") }}'}
      - {name: late_corrections_eur, data_type: "decimal(18,2)", description: '{{ doc("late_corrections_eur") }}'}
      - {name: deferred_eur, data_type: "decimal(18,2)", description: '{{ doc("deferred_eur__k_factor") }}'}

  - name: k_estimate_y1
    description: The estimated part of the k-factor.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year]
        figures:
          k_estimate_y1_eur: sum(k_estimate_y1_eur)
        explain:
          recovery_months: parent.part = 'estimate_y1'
          charge_rate: false
          decisions: right(parent.tariff_year, 2) = substr(this.tariff_year, 3, 2)
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: k_y1_eur, data_type: "decimal(18,2)", description: '{{ doc("k_y1_eur") }}'}
      - {name: cost_eur, data_type: "decimal(18,2)", description: '{{ doc("cost_eur") }}'}
      - {name: revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("revenue_eur") }}'}
      - {name: k_estimate_y1_eur, data_type: "decimal(18,2)", description: '{{ doc("k_estimate_y1_eur") }}'}

  - name: charge_rate
    description: The rate proposed to the regulators.
    config:
      contract: {enforced: true}
      meta:
        stage: tariff
        key: [tariff_year]
        figures:
          k_factor_eur: sum(k_factor_eur)
          rate_eur_mwh: sum(rate_eur_mwh)
    columns:
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: forecast_cost_eur, data_type: "decimal(18,2)", description: '{{ doc("forecast_cost_eur") }}'}
      - {name: k_actual_y2_eur, data_type: "decimal(18,2)", description: '{{ doc("k_actual_y2_eur") }}'}
      - {name: k_estimate_y1_eur, data_type: "decimal(18,2)", description: '{{ doc("k_estimate_y1_eur") }}'}
      - {name: k_factor_eur, data_type: "decimal(18,2)", description: '{{ doc("k_factor_eur") }}'}
      - {name: forecast_demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("forecast_demand_mwh") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh__proposed") }}'}
