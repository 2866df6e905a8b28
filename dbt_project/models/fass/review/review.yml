models:
  - name: review_months
    description: Cost and revenue of each month of the year, as known at a review.
    config:
      contract: {enforced: true}
      meta:
        stage: review
        key: [month, projected_month]
        explain:
          outturn_costs: &if_actual parent.month = this.projected_month and this.basis = 'actual'
          provider_payments: *if_actual
          unit_charges: *if_actual
          invoices: *if_actual
          provider_invoices: false
          generator_invoices: false
          write_offs: this.basis = 'actual'
          payments: this.basis = 'actual'
          auction_days: false
          outlook: parent.month = this.projected_month and this.basis = 'outlook'
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: projected_month, data_type: varchar, description: '{{ doc("projected_month") }}'}
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("basis") }}'}
      - {name: demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("demand_mwh") }}'}
      - {name: mean_fcss, data_type: "decimal(18,6)", description: '{{ doc("mean_fcss") }}'}
      - {name: cost_eur, data_type: "decimal(18,2)", description: '{{ doc("cost_eur") }}'}
      - {name: revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("revenue_eur") }}'}
      - {name: under_recovery_eur, data_type: "decimal(18,2)", description: '{{ doc("under_recovery_eur") }}'}

  - name: projected_deviation
    description: How far the year's revenue is heading from its cost and k-factor.
    config:
      contract: {enforced: true}
      meta:
        stage: review
        key: [month]
        nullable: [deviation_pct]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: tariff_year, data_type: varchar, description: '{{ doc("tariff_year") }}'}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("rate_eur_mwh") }}'}
      - {name: k_factor_eur, data_type: "decimal(18,2)", description: '{{ doc("k_factor_eur__approved") }}'}
      - {name: projected_cost_eur, data_type: "decimal(18,2)", description: '{{ doc("projected_cost_eur") }}'}
      - {name: projected_revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("projected_revenue_eur") }}'}
      - {name: forecast_cost_eur, data_type: "decimal(18,2)", description: '{{ doc("forecast_cost_eur") }}'}
      - {name: forecast_demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("forecast_demand_mwh") }}'}
      - {name: to_recover_eur, data_type: "decimal(18,2)", description: '{{ doc("to_recover_eur") }}'}
      - {name: left_unrecovered_eur, data_type: "decimal(18,2)", description: '{{ doc("left_unrecovered_eur") }}'}
      - {name: deviation_eur, data_type: "decimal(18,2)", description: '{{ doc("deviation_eur") }}'}
      - {name: deviation_pct, data_type: "decimal(18,6)", description: '{{ doc("deviation_pct") }}'}

  - name: adjustment_options
    description: The factor that would clear the deviation from each month to come, whatever the notice.
    config:
      contract: {enforced: true}
      meta:
        stage: review
        key: [month, effective_from]
        nullable: [fcss]
        explain:
          review_months: parent.projected_month >= strftime(this.effective_from, '%Y-%m')
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: effective_from, data_type: date, description: '{{ doc("effective_from") }}'}
      - {name: remaining_demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("remaining_demand_mwh") }}'}
      - {name: remaining_revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("remaining_revenue_eur") }}'}
      - {name: fcss, data_type: "decimal(18,6)", description: '{{ doc("fcss__option") }}'}

  - name: adjustment_review
    description: The adjustment that a month's review proposes, if any.
    config:
      contract: {enforced: true}
      meta:
        stage: review
        key: [month]
        nullable:
          - deviation_pct
          - effective_from
          - proposed_fcss
          - adjusted_rate_eur_mwh
          - remaining_demand_mwh
          - remaining_revenue_eur
        figures:
          deviation_eur: sum(deviation_eur)
          deviation_pct: sum(deviation_pct)
          action: max(action)
          effective_from: max(effective_from)
          proposed_fcss: max(proposed_fcss)
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: deviation_eur, data_type: "decimal(18,2)", description: '{{ doc("deviation_eur") }}'}
      - {name: deviation_pct, data_type: "decimal(18,6)", description: '{{ doc("deviation_pct") }}'}
      - {name: action, data_type: varchar, description: '{{ doc("action") }}'}
      - {name: effective_from, data_type: date, description: '{{ doc("effective_from") }}'}
      - {name: proposed_fcss, data_type: "decimal(18,6)", description: '{{ doc("proposed_fcss") }}'}
      - {name: adjusted_rate_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("adjusted_rate_eur_mwh") }}'}
      - {name: waits_for_k_factor, data_type: boolean, description: '{{ doc("waits_for_k_factor") }}'}
      - {name: review_date, data_type: date, description: '{{ doc("review_date") }}'}
      - {name: notice_ends, data_type: date, description: '{{ doc("notice_ends") }}'}
      - {name: is_midpoint, data_type: boolean, description: '{{ doc("is_midpoint") }}'}
      - {name: remaining_demand_mwh, data_type: "decimal(18,6)", description: '{{ doc("remaining_demand_mwh") }}'}
      - {name: remaining_revenue_eur, data_type: "decimal(18,2)", description: '{{ doc("remaining_revenue_eur") }}'}
