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
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: curtailed_year, data_type: varchar, description: '{{ doc("curtailed_year") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("basis__curtailment") }}'}
      - {name: strike_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("strike_eur_mwh__curtailment") }}'}
      - {name: output_mwh, data_type: "decimal(38,12)", description: '{{ doc("output_mwh__curtailment") }}'}
      - {name: curtailed_mwh, data_type: "decimal(18,6)", description: '{{ doc("curtailed_mwh") }}'}
      - {name: compensated_mwh, data_type: "decimal(18,6)", description: '{{ doc("compensated_mwh") }}'}
      - {name: threshold_pct, data_type: "decimal(18,6)", description: '{{ doc("threshold_pct") }}'}
      - {name: qcurllf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qcurllf_mwh") }}'}
      - {name: fcurl, data_type: "decimal(18,6)", description: '{{ doc("fcurl") }}'}
      - {name: excess_mwh, data_type: "decimal(38,18)", description: '{{ doc("excess_mwh") }}'}
      - {name: reaches_threshold, data_type: boolean, description: '{{ doc("reaches_threshold") }}'}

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
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: '{{ doc("output_mwh__curtailment") }}'}
      - {name: qcurllf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qcurllf_mwh") }}'}
      - {name: fcurl, data_type: "decimal(18,6)", description: '{{ doc("fcurl") }}'}
      - {name: eligible, data_type: boolean, description: '{{ doc("eligible") }}'}
      - {name: compensation_eur, data_type: "decimal(18,2)", description: '{{ doc("curtailment_eur") }}'}
      - {name: strike_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("strike_eur_mwh__curtailment") }}'}
      - {name: triggered_in, data_type: varchar, description: '{{ doc("triggered_in") }}'}

  - name: pso_curtailment_claims
    description: The compensation that is claimed for each unit beside the recomputed figure, and missing claims.
    config:
      contract: {enforced: true}
      meta:
        stage: curtailment
        key: [pso_year, unit_id]
        nullable: [claimed_eur, recomputed_eur, difference_eur, certificate]
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: claimed_eur, data_type: "decimal(18,2)", description: '{{ doc("claimed_eur") }}'}
      - {name: recomputed_eur, data_type: "decimal(18,2)", description: '{{ doc("recomputed_eur") }}'}
      - {name: difference_eur, data_type: "decimal(18,2)", description: '{{ doc("difference_eur__claim") }}'}
      - {name: certificate, data_type: varchar, description: '{{ doc("certificate") }}'}
