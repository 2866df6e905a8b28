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
      - {name: month, data_type: varchar, description: "The month reviewed."}
      - {name: projected_month, data_type: varchar}
      - {name: tariff_year, data_type: varchar}
      - {name: basis, data_type: varchar, description: "actual, outlook or pro_rata."}
      - {name: demand_mwh, data_type: "decimal(18,6)"}
      - {name: mean_fcss, data_type: "decimal(18,6)"}
      - {name: cost_eur, data_type: "decimal(18,2)"}
      - {name: revenue_eur, data_type: "decimal(18,2)"}
      - {name: under_recovery_eur, data_type: "decimal(18,2)"}

  - name: projected_deviation
    description: How far the year's revenue is heading from its cost and k-factor.
    config:
      contract: {enforced: true}
      meta:
        stage: review
        key: [month]
        nullable: [deviation_pct]
    columns:
      - {name: month, data_type: varchar}
      - {name: tariff_year, data_type: varchar}
      - {name: rate_eur_mwh, data_type: "decimal(18,6)", description: "As approved."}
      - {name: k_factor_eur, data_type: "decimal(18,2)", description: "As approved."}
      - {name: projected_cost_eur, data_type: "decimal(18,2)"}
      - {name: projected_revenue_eur, data_type: "decimal(18,2)"}
      - {name: forecast_cost_eur, data_type: "decimal(18,2)", description: "When the rate was approved."}
      - {name: forecast_demand_mwh, data_type: "decimal(18,6)", description: "When the rate was approved."}
      - {name: to_recover_eur, data_type: "decimal(18,2)", description: "Forecast cost plus k-factor."}
      - name: left_unrecovered_eur
        data_type: decimal(18,2)
        description: That, less rate times forecast demand. It is the deviation if the forecasts come true.
      - {name: deviation_eur, data_type: "decimal(18,2)", description: "Positive is under-recovered."}
      - {name: deviation_pct, data_type: "decimal(18,6)"}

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
      - {name: month, data_type: varchar, description: "The month reviewed."}
      - {name: effective_from, data_type: date}
      - {name: remaining_demand_mwh, data_type: "decimal(18,6)", description: "Projected, from then on."}
      - {name: remaining_revenue_eur, data_type: "decimal(18,2)", description: "The same, without the adjustment."}
      - {name: fcss, data_type: "decimal(18,6)", description: "Blank if nothing is left to charge."}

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
      - {name: month, data_type: varchar}
      - {name: deviation_eur, data_type: "decimal(18,2)", description: "Positive is under-recovered."}
      - {name: deviation_pct, data_type: "decimal(18,6)", description: "Of forecast cost plus k-factor."}
      - {name: action, data_type: varchar, description: "none, quarterly or within_year."}
      - {name: effective_from, data_type: date}
      - {name: proposed_fcss, data_type: "decimal(18,6)"}
      - {name: adjusted_rate_eur_mwh, data_type: "decimal(18,6)", description: "The approved rate times that factor."}
      - {name: waits_for_k_factor, data_type: boolean, description: "An adjustment is called for, but is too late."}
      - {name: review_date, data_type: date}
      - {name: notice_ends, data_type: date}
      - {name: is_midpoint, data_type: boolean}
      - {name: remaining_demand_mwh, data_type: "decimal(18,6)", description: "Projected, from `effective_from` on."}
      - {name: remaining_revenue_eur, data_type: "decimal(18,2)", description: "The same, without the adjustment."}
