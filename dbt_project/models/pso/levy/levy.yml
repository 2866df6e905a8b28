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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: supplier_id, data_type: varchar}
      - {name: scheme, data_type: varchar}
      - {name: technology, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: capacity_mw, data_type: "decimal(18,6)"}
      - {name: output_mwh, data_type: "decimal(38,12)"}
      - {name: price_eur_mwh, data_type: "decimal(18,6)", description: "The mean strike or reference price."}
      - {name: benchmark_eur_mwh, data_type: "decimal(18,6)"}
      - {name: cost_eur, data_type: "decimal(38,18)"}
      - {name: large_wind_cost_eur, data_type: "decimal(38,18)", description: "REFIT 1 only."}
      - {name: balancing_eur, data_type: "decimal(38,18)", description: "REFIT only."}
      - {name: capacity_eur, data_type: "decimal(38,18)"}
      - {name: revenue_eur, data_type: "decimal(38,18)"}
      - {name: ex_ante_eur, data_type: "decimal(18,2)"}
      - {name: compared_from, data_type: date, description: "The first of the rows that are compared as one."}
      - {name: unrealised_mwh, data_type: "decimal(18,6)"}
      - {name: unrealised_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: r1_pct, data_type: "decimal(18,6)"}
      - {name: r2_pct, data_type: "decimal(18,6)", description: "Blank if there is no R-factor."}
      - {name: r2_months, data_type: bigint}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: outturn_year, data_type: varchar}
      - {name: outturn_eur, data_type: "decimal(18,2)"}
      - {name: paid_eur, data_type: "decimal(18,2)"}
      - {name: paid_from, data_type: varchar, description: "pso_payments or levy."}
      - {name: r1_pct, data_type: "decimal(18,6)"}
      - {name: r2_pct, data_type: "decimal(18,6)"}
      - {name: r_factor_eur, data_type: "decimal(18,2)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: outturn_year, data_type: varchar}
      - {name: principal_eur, data_type: "decimal(18,2)"}
      - {name: r1_pct, data_type: "decimal(18,6)"}
      - {name: r2_used_pct, data_type: "decimal(18,6)"}
      - {name: r2_final_pct, data_type: "decimal(18,6)"}
      - {name: interest_correction_eur, data_type: "decimal(18,2)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: outturn_year, data_type: varchar}
      - {name: curtailment_eur, data_type: "decimal(18,2)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: outturn_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: reconciled_eur, data_type: "decimal(18,2)", description: "Support and compensation, as last settled."}
      - {name: now_eur, data_type: "decimal(18,2)"}
      - {name: change_eur, data_type: "decimal(18,2)", description: "In what was earned less what was paid."}
      - {name: supplier_change_eur, data_type: "decimal(18,2)", description: "Over all its units in that year."}
      - {name: is_material, data_type: boolean}
      - {name: resettlement_eur, data_type: "decimal(18,2)"}
      - {name: paid_reconciled_eur, data_type: "decimal(18,2)", description: "Ex-ante support, as last settled."}
      - {name: paid_now_eur, data_type: "decimal(18,2)"}

  - name: pso_levy_lines
    description: What the levy pays each supplier for each unit. A negative amount is owed to the levy.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, unit_id, supplier_id]
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: ex_ante_eur, data_type: "decimal(18,2)"}
      - {name: r_factor_eur, data_type: "decimal(18,2)"}
      - {name: interest_correction_eur, data_type: "decimal(18,2)"}
      - {name: resettlement_eur, data_type: "decimal(18,2)"}
      - {name: curtailment_eur, data_type: "decimal(18,2)"}
      - {name: total_eur, data_type: "decimal(18,2)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: decided_year, data_type: varchar}
      - {name: calculated_eur, data_type: "decimal(18,2)"}
      - {name: decided_eur, data_type: "decimal(18,2)"}
      - {name: carried_before_eur, data_type: "decimal(18,2)", description: "Taken in by levies since."}
      - {name: carried_eur, data_type: "decimal(18,2)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: outturn_year, data_type: varchar, description: "The year that it reconciles."}
      - {name: lines_eur, data_type: "decimal(18,2)"}
      - {name: other_eur, data_type: "decimal(18,2)"}
      - {name: admin_eur, data_type: "decimal(18,2)"}
      - {name: levy_eur, data_type: "decimal(18,2)"}
      - {name: carried_eur, data_type: "decimal(18,2)", description: "Left to it by earlier decisions."}

  - name: pso_levy
    description: Each class of customer's share of the levy, and its monthly rate.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, category]
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: category, data_type: varchar}
      - {name: share_eur, data_type: "decimal(18,2)"}
      - {name: monthly_rate_eur, data_type: "decimal(18,2)"}
      - {name: charged_per, data_type: varchar, description: "account or kva."}
      - {name: quantity, data_type: "decimal(18,6)"}
      - {name: peak_mw, data_type: "decimal(18,6)"}

  - name: pso_instalments
    description: What each supplier is paid each month. A negative amount is collected from it.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-levy
        key: [pso_year, month, supplier_id]
    columns:
      - {name: month, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: amount_eur, data_type: "decimal(18,2)"}
      - {name: pso_year, data_type: varchar}
