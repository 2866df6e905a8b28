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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: capacity_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: calendar_year, data_type: bigint}
      - {name: scheme, data_type: varchar}
      - {name: offer_eur_mwh, data_type: "decimal(18,6)"}
      - {name: indexed_pct, data_type: "decimal(18,6)"}
      - {name: index_ratio, data_type: "decimal(18,6)", description: "Can be blank if no part is indexed."}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: period_start, data_type: timestamptz}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: "Blank where a missing reading was waived."}
      - {name: output_mwh, data_type: "decimal(38,12)"}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)"}
      - {name: dam_eur_mwh, data_type: "decimal(18,6)"}
      - {name: reference_eur_mwh, data_type: "decimal(18,6)"}
      - {name: is_withheld, data_type: boolean, description: "For a negative day-ahead price."}
      - {name: difference_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: month, data_type: varchar}
      - {name: calendar_year, data_type: bigint}
      - {name: unrealised_mwh, data_type: "decimal(18,6)", description: "Its part of the month's."}
      - {name: strike_eur_mwh, data_type: "decimal(24,12)"}
      - {name: unrealised_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: withheld_periods, data_type: bigint}
      - {name: difference_eur, data_type: "decimal(38,18)"}
      - {name: capacity_eur, data_type: "decimal(38,18)"}
      - {name: support_eur, data_type: "decimal(18,2)"}
      - {name: unrealised_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: period_start, data_type: timestamptz}
      - {name: day, data_type: date}
      - {name: qmlf_mwh, data_type: "decimal(18,6)", description: "Blank where a missing reading was waived."}
      - {name: output_mwh, data_type: "decimal(38,12)"}
      - {name: qfpnlf_mwh, data_type: "decimal(18,6)", description: "Blank where it ran to its notification."}
      - {name: dam_eur_mwh, data_type: "decimal(18,6)"}
      - {name: pimb_eur_mwh, data_type: "decimal(18,6)"}
      - {name: is_blended, data_type: boolean, description: "True for wind in the market."}
      - {name: deemed_eur_mwh, data_type: "decimal(18,6)"}
      - {name: energy_eur, data_type: "decimal(38,18)"}
      - {name: constraints_eur, data_type: "decimal(38,18)"}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: support_from, data_type: date}
      - {name: scheme, data_type: varchar}
      - {name: technology, data_type: varchar}
      - {name: cost_eur, data_type: "decimal(38,18)", description: "Output at its own reference price."}
      - {name: large_wind_cost_eur, data_type: "decimal(38,18)", description: "REFIT 1 only."}
      - {name: balancing_eur, data_type: "decimal(38,18)"}
      - {name: energy_eur, data_type: "decimal(38,18)"}
      - {name: constraints_eur, data_type: "decimal(38,18)"}
      - {name: capacity_eur, data_type: "decimal(38,18)"}
      - {name: revenue_eur, data_type: "decimal(38,18)", description: "Actual market revenue (AMR)."}
      - {name: support_eur, data_type: "decimal(18,2)"}
      - {name: compared_from, data_type: date, description: "The first of the rows that are compared as one."}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: scheme, data_type: varchar}
      - {name: output_mwh, data_type: "decimal(18,6)", description: "Exported and eligible."}
      - {name: support_eur, data_type: "decimal(18,2)", description: "Negative if the supplier owes it."}
      - {name: support_from, data_type: date, description: "Tells a unit's contracts apart."}
      - {name: technology, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: periods, data_type: bigint}
      - {name: missing_periods, data_type: bigint}
      - {name: compared_from, data_type: date, description: "The first of the rows that are compared as one."}
      - {name: is_recomputed, data_type: boolean, description: "False where a certified claim stands."}
      - {name: compensated_for, data_type: varchar, description: "curtailment, unrealised or nothing."}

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
      - {name: pso_year, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: supplier_id, data_type: varchar}
      - {name: status, data_type: varchar, description: "agrees, differs, missing, no_contract or not_recomputed."}
      - {name: claimed_eur, data_type: "decimal(18,2)"}
      - {name: recomputed_eur, data_type: "decimal(18,2)"}
      - {name: difference_eur, data_type: "decimal(18,2)", description: "Claimed less recomputed."}
      - {name: claimed_mwh, data_type: "decimal(18,6)"}
      - {name: recomputed_mwh, data_type: "decimal(18,6)"}
      - {name: certificate, data_type: varchar}
      - {name: certified_by, data_type: varchar}
      - {name: certified_on, data_type: date}
      - {name: version, data_type: varchar, description: "Of the readings behind the claim."}
