models:
  - name: pso_capacity
    description: Each contract's capacity revenue, or the capacity charge that it saved, by month.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from, month]
        assumption: >-
          A month's revenue accrues evenly, its eligible share counts, and contracts that share the month divide it
          by output. FQMCC is 1 in set local hours of every day.
        explain:
          metered: >-
            parent.unit_id = this.unit_id and this.market = 'out'
            and strftime(timezone('Europe/Dublin', parent.period_start), '%Y-%m') = this.month
          dam_prices: false
          imbalance_prices: false
          pso_claims: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market__pso") }}'}
      - {name: capacity_eur, data_type: "decimal(38,18)", description: '{{ doc("capacity_eur") }}'}

  - name: ress_strikes
    description: Each RESS contract's strike price in each calendar year.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from, calendar_year]
        nullable: [index_ratio]
        explain:
          metered: false
          pso_claims: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: calendar_year, data_type: bigint, description: '{{ doc("calendar_year") }}'}
      - {name: scheme, data_type: varchar, description: '{{ doc("scheme") }}'}
      - {name: offer_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("offer_eur_mwh") }}'}
      - {name: indexed_pct, data_type: "decimal(18,6)", description: '{{ doc("indexed_pct") }}'}
      - {name: index_ratio, data_type: "decimal(18,6)", description: '{{ doc("index_ratio") }}'}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)", description: '{{ doc("strike_eur_mwh") }}'}

  - name: ress_periods
    description: What each RESS contract earns in each half-hour, unrounded.
    config:
      materialized: view
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from, period_start]
        nullable: [qmlf_mwh]
        bulk: true
        assumption: >-
          As under REFIT, only exported output counts, and only its eligible share.
        explain:
          ress_strikes: >-
            parent.unit_id = this.unit_id and parent.support_from = this.support_from
            and parent.strike_eur_mwh = this.strike_eur_mwh
          imbalance_prices: false
          pso_claims: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qmlf_mwh") }}'}
      - {name: output_mwh, data_type: "decimal(38,12)", description: '{{ doc("output_mwh") }}'}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)", description: '{{ doc("strike_eur_mwh") }}'}
      - {name: dam_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("dam_eur_mwh") }}'}
      - {name: reference_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("reference_eur_mwh") }}'}
      - {name: is_withheld, data_type: boolean, description: '{{ doc("is_withheld") }}'}
      - {name: difference_eur, data_type: "decimal(38,18)", description: '{{ doc("difference_eur") }}'}

  - name: ress_unrealised
    description: What each RESS contract earns for each month's unrealised available energy, unrounded.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from, month]
        explain:
          metered: false
          dam_prices: false
          imbalance_prices: false
          pso_claims: false
          ress_terms: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: calendar_year, data_type: bigint, description: '{{ doc("calendar_year") }}'}
      - {name: unrealised_mwh, data_type: "decimal(18,6)", description: '{{ doc("unrealised_mwh") }}'}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)", description: '{{ doc("strike_eur_mwh") }}'}
      - {name: unrealised_eur, data_type: "decimal(38,18)", description: '{{ doc("unrealised_eur") }}'}

  - name: ress_support
    description: Each RESS contract's support for the year, in its parts.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from]
        explain:
          pso_contracts: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: withheld_periods, data_type: bigint, description: '{{ doc("withheld_periods") }}'}
      - {name: difference_eur, data_type: "decimal(38,18)", description: '{{ doc("difference_eur") }}'}
      - {name: capacity_eur, data_type: "decimal(38,18)", description: '{{ doc("capacity_eur") }}'}
      - {name: support_eur, data_type: "decimal(18,2)", description: '{{ doc("support_eur") }}'}
      - {name: unrealised_eur, data_type: "decimal(38,18)", description: '{{ doc("unrealised_eur") }}'}

  - name: refit_periods
    description: Each REFIT contract's market revenue in each half-hour, unrounded.
    config:
      materialized: view
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from, period_start]
        nullable: [qmlf_mwh, qfpnlf_mwh, pimb_eur_mwh]
        bulk: true
        assumption: >-
          The deemed price is the day-ahead price, or for wind in the market the lower of that and its blend with
          the imbalance price.
        explain:
          pso_claims: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: day, data_type: date, description: '{{ doc("day") }}'}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qmlf_mwh") }}'}
      - {name: output_mwh, data_type: "decimal(38,12)", description: '{{ doc("output_mwh") }}'}
      - {name: qfpnlf_mwh, data_type: "decimal(18,6)", description: '{{ doc("qfpnlf_mwh") }}'}
      - {name: dam_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("dam_eur_mwh") }}'}
      - {name: pimb_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("pimb_eur_mwh") }}'}
      - {name: is_blended, data_type: boolean, description: '{{ doc("is_blended") }}'}
      - {name: deemed_eur_mwh, data_type: "decimal(18,6)", description: '{{ doc("deemed_eur_mwh") }}'}
      - {name: energy_eur, data_type: "decimal(38,18)", description: '{{ doc("energy_eur") }}'}
      - {name: constraints_eur, data_type: "decimal(38,18)", description: '{{ doc("constraints_eur") }}'}

  - name: refit_support
    description: Each REFIT contract's support for the year, in its parts.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from]
        nullable: [large_wind_cost_eur]
        assumption: >-
          Out of the market, revenue is output at the day-ahead price plus the capacity charge saved.
        explain:
          refit_prices: >-
            parent.scheme = this.scheme
            and parent.technology in (this.technology, if(this.scheme = 'REFIT1', 'large_wind', null))
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: scheme, data_type: varchar, description: '{{ doc("scheme") }}'}
      - {name: technology, data_type: varchar, description: '{{ doc("technology") }}'}
      - {name: cost_eur, data_type: "decimal(38,18)", description: '{{ doc("cost_eur__pso") }}'}
      - {name: large_wind_cost_eur, data_type: "decimal(38,18)", description: '{{ doc("large_wind_cost_eur") }}'}
      - {name: balancing_eur, data_type: "decimal(38,18)", description: '{{ doc("balancing_eur") }}'}
      - {name: energy_eur, data_type: "decimal(38,18)", description: '{{ doc("energy_eur") }}'}
      - {name: constraints_eur, data_type: "decimal(38,18)", description: '{{ doc("constraints_eur") }}'}
      - {name: capacity_eur, data_type: "decimal(38,18)", description: '{{ doc("capacity_eur") }}'}
      - {name: revenue_eur, data_type: "decimal(38,18)", description: '{{ doc("revenue_eur__outturn") }}'}
      - {name: support_eur, data_type: "decimal(18,2)", description: '{{ doc("support_eur") }}'}
      - {name: compared_from, data_type: date, description: '{{ doc("compared_from") }}'}

  - name: pso_outturn
    description: The support that each contract earned in the year.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, support_from]
        figures:
          output_mwh: sum(output_mwh)
          ress_eur: sum(support_eur) filter (scheme like 'RESS%')
          refit_eur: sum(support_eur) filter (scheme like 'REFIT%')
        explain:
          refit_support: >-
            parent.unit_id = this.unit_id
            and coalesce(parent.compared_from, parent.support_from) = coalesce(this.compared_from, this.support_from)
          pso_claims: parent.unit_id = this.unit_id and parent.supplier_id = this.supplier_id and not this.is_recomputed
          metered: false
          dam_prices: false
          imbalance_prices: false
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: scheme, data_type: varchar, description: '{{ doc("scheme") }}'}
      - {name: output_mwh, data_type: "decimal(18,6)", description: '{{ doc("output_mwh") }}'}
      - {name: support_eur, data_type: "decimal(18,2)", description: '{{ doc("support_eur") }}'}
      - {name: support_from, data_type: date, description: '{{ doc("support_from") }}'}
      - {name: technology, data_type: varchar, description: '{{ doc("technology") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market__pso") }}'}
      - {name: periods, data_type: bigint, description: '{{ doc("periods") }}'}
      - {name: missing_periods, data_type: bigint, description: '{{ doc("missing_periods") }}'}
      - {name: compared_from, data_type: date, description: '{{ doc("compared_from") }}'}
      - {name: is_recomputed, data_type: boolean, description: '{{ doc("is_recomputed") }}'}
      - {name: compensated_for, data_type: varchar, description: '{{ doc("compensated_for") }}'}

  - name: pso_outturn_claims
    description: Each supplier's claim for each unit beside the recomputed outturn, and the claims that are missing.
    config:
      contract: {enforced: true}
      meta:
        stage: pso-outturn
        key: [pso_year, unit_id, supplier_id]
        nullable: [
          claimed_eur, recomputed_eur, difference_eur, claimed_mwh, recomputed_mwh, certificate, certified_by,
          certified_on, version
        ]
    columns:
      - {name: pso_year, data_type: varchar, description: '{{ doc("pso_year") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: supplier_id, data_type: varchar, description: '{{ doc("supplier_id") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: claimed_eur, data_type: "decimal(18,2)", description: '{{ doc("claimed_eur") }}'}
      - {name: recomputed_eur, data_type: "decimal(18,2)", description: '{{ doc("recomputed_eur") }}'}
      - {name: difference_eur, data_type: "decimal(18,2)", description: '{{ doc("difference_eur__claim") }}'}
      - {name: claimed_mwh, data_type: "decimal(18,6)", description: '{{ doc("claimed_mwh") }}'}
      - {name: recomputed_mwh, data_type: "decimal(18,6)", description: '{{ doc("recomputed_mwh") }}'}
      - {name: certificate, data_type: varchar, description: '{{ doc("certificate") }}'}
      - {name: certified_by, data_type: varchar, description: '{{ doc("certified_by") }}'}
      - {name: certified_on, data_type: date, description: '{{ doc("certified_on") }}'}
      - {name: version, data_type: varchar, description: '{{ doc("version") }}'}
