models:
  - name: curtailment_ratios
    description: Each unit's curtailment in every year up to the one being run.
    config:
      contract: {enforced: true}
      meta:
        stage: curtailment
        key: [pso_year, unit_id, curtailed_year]
        nullable: [output_mwh]
        explain:
          curtailment_years: parent.unit_id = this.unit_id and parent.pso_year = this.curtailed_year
          curtailment: >-
            parent.unit_id = this.unit_id and this.basis = 'half_hourly'
            and year(timezone('Europe/Dublin', parent.period_start) - interval 9 month)
            = left(this.curtailed_year, 4)::integer
          metered: >-
            parent.unit_id = this.unit_id and this.basis != 'yearly' and this.output_mwh is not null
            and year(timezone('Europe/Dublin', parent.period_start) - interval 9 month)
            = left(this.curtailed_year, 4)::integer
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: curtailed_year, data_type: varchar}
      - {name: basis, data_type: varchar, description: "yearly, half_hourly or none."}
      - {name: strike_eur_mwh, data_type: "decimal(18,6)"}
      - {name: output_mwh, data_type: "decimal(38,12)", description: "Can be blank if the basis is none."}
      - {name: curtailed_mwh, data_type: "decimal(18,6)"}
      - {name: compensated_mwh, data_type: "decimal(18,6)", description: "Compensated elsewhere."}
      - {name: threshold_pct, data_type: "decimal(18,6)"}
      - {name: qcurllf_mwh, data_type: "decimal(18,6)"}
      - {name: fcurl, data_type: "decimal(18,6)"}
      - {name: excess_mwh, data_type: "decimal(38,18)", description: "Curtailment less the threshold."}
      - {name: reaches_threshold, data_type: boolean}

  - name: curtailment_compensation
    description: What each RESS unit in the market earned for the year's curtailment.
    config:
      contract: {enforced: true}
      meta:
        stage: curtailment
        key: [pso_year, unit_id]
        nullable: [qmlf_mwh, triggered_in]
        figures:
          curtailed_mwh: sum(qcurllf_mwh)
          compensation_eur: sum(compensation_eur)
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: "Blank with no curtailment and readings missing."}
      - {name: qcurllf_mwh, data_type: "decimal(18,6)", description: "Less any that is compensated elsewhere."}
      - {name: fcurl, data_type: "decimal(18,6)"}
      - {name: eligible, data_type: boolean}
      - {name: compensation_eur, data_type: "decimal(18,2)"}
      - {name: strike_eur_mwh, data_type: "decimal(18,6)"}
      - {name: triggered_in, data_type: varchar, description: "The second of its first two years at the threshold."}

  - name: pso_curtailment_claims
    description: The compensation that is claimed for each unit beside the recomputed figure, and missing claims.
    config:
      contract: {enforced: true}
      meta:
        stage: curtailment
        key: [pso_year, unit_id]
        nullable: [claimed_eur, recomputed_eur, difference_eur, certificate]
    columns:
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: status, data_type: varchar, description: "agrees, differs, missing or no_contract."}
      - {name: claimed_eur, data_type: "decimal(18,2)", description: "By all its suppliers."}
      - {name: recomputed_eur, data_type: "decimal(18,2)"}
      - {name: difference_eur, data_type: "decimal(18,2)", description: "Claimed less recomputed."}
      - {name: certificate, data_type: varchar, description: "Blank unless each claim has one."}
