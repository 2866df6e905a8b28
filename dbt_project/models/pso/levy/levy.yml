models:
  - name: pso_ex_ante
    description: Each contract's estimated support for the coming year, in its parts.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, support_from]
        nullable: [large_wind_cost_eur, balancing_eur]
        assumption: >-
          Contracts that share an estimate divide it by their days of support. FQMCC is 1 in set local hours of
          every day.
        explain:
          pso_estimates: >-
            parent.unit_id = this.unit_id
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          refit_prices: >-
            parent.scheme = this.scheme
            and parent.technology in (this.technology, if(this.scheme = 'REFIT1', 'large_wind', null))
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: scheme, data_type: varchar, description: '{{ doc("scheme") }}'}
      - {name: technology, data_type: varchar, description: '{{ doc("technology") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market__pso") }}'}
      - {name: capacity_mw, data_type: "decimal(18,6)", description: '{{ doc("capacity_mw") }}'}
      - {name: output_mwh, data_type: "decimal(38,12)", description: '{{ doc("output_mwh__estimate") }}'}
      - {name: price_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("price_eur_mwh") }}'}
      - {name: benchmark_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("benchmark_eur_mwh") }}'}
      - {name: cost_eur, data_type: "decimal(38,18)", description: '{{ doc("cost_eur__pso") }}'}
      - {name: large_wind_cost_eur, data_type: "decimal(38,18)", description: '{{ doc("large_wind_cost_eur") }}'}
      - {name: balancing_eur, data_type: "decimal(38,18)", description: '{{ doc("balancing_eur") }}'}
      - {name: capacity_eur, data_type: "decimal(38,18)", description: '{{ doc("capacity_eur") }}'}
      - {name: revenue_eur, data_type: "decimal(38,18)", description: '{{ doc("revenue_eur__estimate") }}'}
      - {name: ex_ante_eur, data_type: "decimal(18,2)", description: '{{ doc("ex_ante_eur") }}'}
      - {name: compared_from, data_type: date, description: '{{ doc("compared_from") }}'}
      - {name: unrealised_mwh, data_type: "decimal(18,6)", description: '{{ doc("unrealised_mwh") }}'}
      - {name: unrealised_eur, data_type: "decimal(38,18)", description: '{{ doc("unrealised_eur") }}'}

  - name: pso_interest
    description: The two years' mean EURIBOR, where the levy needs it.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year]
        nullable: [r2_pct]
        explain:
          euribor: >-
            date_diff('month', (left(this.pso_year, 4) || '-10-01')::date, (parent.month || '-01')::date)
            < this.r2_months - 12
          pso_outturn: false
          curtailment_compensation: false
          pso_payments: false
          pso_contracts: false
          pso_ex_ante: false
          pso_r_factors: false
          pso_curtailment_lines: false
          pso_resettlements: false
          pso_levy_total: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: r1_pct, data_type: "decimal(18,6)", description: '{{ doc("r1_pct") }}'}
      - {name: r2_pct, data_type: "decimal(18,6)", description: '{{ doc("r2_pct") }}'}
      - {name: r2_months, data_type: bigint, description: '{{ doc("r2_months") }}'}

  - name: pso_r_factors
    description: The reconciliation of Y-2 for each unit and supplier.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, supplier_id]
        assumption: >-
          Suppliers that share a payment divide it by output. One for a unit with no support in its year is taken
          to have gone to the supplier of the nearest contract.
        figures:
          r_factor_eur: sum(r_factor_eur)
        explain:
          pso_outturn: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          pso_payments: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          pso_ex_ante: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year and this.paid_from = 'levy'
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          pso_contracts: [unit_id, supplier_id]
          curtailment_compensation: false
          pso_r_factors: false
          pso_curtailment_lines: false
          pso_resettlements: false
          pso_levy_total: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: outturn_year, data_type: varchar, description: '{{ doc("outturn_year") }}'}
      - {name: outturn_eur, data_type: "decimal(18,2)", description: '{{ doc("outturn_eur") }}'}
      - {name: paid_eur, data_type: "decimal(18,2)", description: '{{ doc("paid_eur__ex_ante") }}'}
      - {name: paid_from, data_type: varchar, description: '{{ doc("paid_from") }}'}
      - {name: r1_pct, data_type: "decimal(18,6)", description: '{{ doc("r1_pct") }}'}
      - {name: r2_pct, data_type: "decimal(18,6)", description: '{{ doc("r2_pct") }}'}
      - {name: r_factor_eur, data_type: "decimal(18,2)", description: '{{ doc("r_factor_eur") }}'}

  - name: pso_interest_corrections
    description: The correction of the interest in the last levy's R-factors.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, supplier_id]
        explain:
          pso_r_factors: [outturn_year, unit_id, supplier_id]
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: outturn_year, data_type: varchar, description: '{{ doc("outturn_year") }}'}
      - {name: principal_eur, data_type: "decimal(18,2)", description: '{{ doc("principal_eur") }}'}
      - {name: r1_pct, data_type: "decimal(18,6)", description: '{{ doc("r1_pct") }}'}
      - {name: r2_used_pct, data_type: "decimal(18,6)", description: '{{ doc("r2_used_pct") }}'}
      - {name: r2_final_pct, data_type: "decimal(18,6)", description: '{{ doc("r2_final_pct") }}'}
      - {name: interest_correction_eur, data_type: "decimal(18,2)", description: '{{ doc("interest_correction_eur") }}'}

  - name: pso_curtailment_lines
    description: The curtailment compensation of Y-2, by unit and supplier.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, supplier_id]
        assumption: >-
          Suppliers that share a unit's year divide its compensation by output.
        explain:
          curtailment_compensation: parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
          pso_outturn: parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: outturn_year, data_type: varchar, description: '{{ doc("outturn_year") }}'}
      - {name: curtailment_eur, data_type: "decimal(18,2)", description: '{{ doc("curtailment_eur") }}'}

  - name: pso_resettlements
    description: Changes to years that are already reconciled, whether paid or only listed.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, outturn_year, unit_id, supplier_id]
        assumption: >-
          Any correction is resettled as M+13 data would be, and carries no interest.
        figures:
          resettled_eur: sum(resettlement_eur)
          below_threshold_eur: sum(change_eur) filter (not is_material)
        explain:
          pso_outturn: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          curtailment_compensation: parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
          pso_payments: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
            and coalesce(parent.supplier_id, this.supplier_id) = this.supplier_id
          pso_ex_ante: >-
            parent.unit_id = this.unit_id and parent.pso_year = this.outturn_year
            and parent.supplier_id = this.supplier_id
          pso_contracts: [unit_id, supplier_id]
          pso_r_factors: [outturn_year, unit_id, supplier_id]
          pso_curtailment_lines: [outturn_year, unit_id, supplier_id]
          pso_resettlements: [outturn_year, unit_id, supplier_id]
          pso_levy_total: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: outturn_year, data_type: varchar, description: '{{ doc("outturn_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: reconciled_eur, data_type: "decimal(18,2)", description: '{{ doc("reconciled_eur") }}'}
      - {name: now_eur, data_type: "decimal(18,2)", description: '{{ doc("now_eur") }}'}
      - {name: change_eur, data_type: "decimal(18,2)", description: '{{ doc("change_eur") }}'}
      - {name: supplier_change_eur, data_type: "decimal(18,2)", description: '{{ doc("supplier_change_eur") }}'}
      - {name: is_material, data_type: boolean, description: '{{ doc("is_material") }}'}
      - {name: resettlement_eur, data_type: "decimal(18,2)", description: '{{ doc("resettlement_eur") }}'}
      - {name: paid_reconciled_eur, data_type: "decimal(18,2)", description: '{{ doc("paid_reconciled_eur") }}'}
      - {name: paid_now_eur, data_type: "decimal(18,2)", description: '{{ doc("paid_now_eur") }}'}

  - name: pso_levy_lines
    description: What the levy pays each supplier for each unit. A negative amount is owed to the levy.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, supplier_id]
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: ex_ante_eur, data_type: "decimal(18,2)", description: '{{ doc("ex_ante_eur") }}'}
      - {name: r_factor_eur, data_type: "decimal(18,2)", description: '{{ doc("r_factor_eur") }}'}
      - {name: interest_correction_eur, data_type: "decimal(18,2)", description: '{{ doc("interest_correction_eur") }}'}
      - {name: resettlement_eur, data_type: "decimal(18,2)", description: '{{ doc("resettlement_eur") }}'}
      - {name: curtailment_eur, data_type: "decimal(18,2)", description: '{{ doc("curtailment_eur") }}'}
      - {name: total_eur, data_type: "decimal(18,2)", description: '{{ doc("total_eur") }}'}

  - name: pso_carried_forward
    description: The differences between earlier levies as calculated and as decided, which this levy takes in.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, decided_year]
        assumption: >-
          The difference between a levy as calculated and as decided is carried to the next, with no interest.
        explain:
          pso_levy_total: parent.pso_year = this.decided_year
          pso_decisions: parent.pso_year = this.decided_year
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: decided_year, data_type: varchar, description: '{{ doc("decided_year") }}'}
      - {name: calculated_eur, data_type: "decimal(18,2)", description: '{{ doc("levy_eur") }}'}
      - {name: decided_eur, data_type: "decimal(18,2)", description: '{{ doc("decided_eur") }}'}
      - {name: carried_before_eur, data_type: "decimal(18,2)", description: '{{ doc("carried_before_eur") }}'}
      - {name: carried_eur, data_type: "decimal(18,2)", description: '{{ doc("carried_eur") }}'}

  - name: pso_levy_total
    description: The year's levy.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year]
        figures:
          levy_eur: sum(levy_eur)
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: outturn_year, data_type: varchar, description: '{{ doc("outturn_year") }}'}
      - {name: lines_eur, data_type: "decimal(18,2)", description: '{{ doc("lines_eur") }}'}
      - {name: other_eur, data_type: "decimal(18,2)", description: '{{ doc("other_eur") }}'}
      - {name: admin_eur, data_type: "decimal(18,2)", description: '{{ doc("admin_eur") }}'}
      - {name: levy_eur, data_type: "decimal(18,2)", description: '{{ doc("levy_eur") }}'}
      - {name: carried_eur, data_type: "decimal(18,2)", description: '{{ doc("carried_eur") }}'}

  - name: pso_levy
    description: Each class of customer's share of the levy, and its monthly rate.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, category]
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: share_eur, data_type: "decimal(18,2)", description: '{{ doc("share_eur") }}'}
      - {name: monthly_rate_eur, data_type: "decimal(18,2)", description: '{{ doc("monthly_rate_eur") }}'}
      - {name: charged_per, data_type: varchar, description: '{{ doc("charged_per") }}'}
      - {name: quantity, data_type: "decimal(18,6)", description: '{{ doc("quantity") }}'}
      - {name: peak_mw, data_type: "decimal(18,6)", description: '{{ doc("peak_mw") }}'}

  - name: pso_instalments
    description: What each supplier is paid each month. A negative amount is collected from it.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, month, supplier_id]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur__instalment") }}'}
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
