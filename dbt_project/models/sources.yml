# Written by assets/runner/generated.py. Change the declarations, then run `make docs`.
sources:
- name: inputs
  tables:
  - name: parameters
    description: Values that override or extend the built-in parameters, each from a date on.
    columns:
    - {name: name, data_type: varchar}
    - {name: valid_from, data_type: date}
    - {name: value, data_type: varchar}
    - {name: reference, data_type: varchar, description: Its source. A value with none is an assumption.}
  - name: participants
    description: The companies that are billed or paid.
    columns:
    - {name: participant_id, data_type: varchar}
    - {name: name, data_type: varchar}
    - {name: address, data_type: varchar}
    - {name: vat_number, data_type: varchar}
    - {name: country_code, data_type: varchar, description: 'Of the address, such as IE. By default, the VAT number''s.'}
    - {name: iban, data_type: varchar, description: The account into which it is paid.}
    - {name: bic, data_type: varchar}
  - name: units
    description: Who holds each unit and when. A row lasts until `valid_to`, or else until the unit's next row.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: valid_from, data_type: date}
    - {name: participant_id, data_type: varchar}
    - {name: kind, data_type: varchar}
    - {name: jurisdiction, data_type: varchar}
    - {name: valid_to, data_type: date, description: Inclusive.}
  - name: metered
    description: Loss-adjusted metered energy (QMLF) by unit and half-hour.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: period_start, data_type: timestamptz}
    - {name: qmlf_mwh, data_type: 'decimal(18,6)', description: Positive is demand for a supplier unit and output for a generator.}
    - {name: version, data_type: varchar, description: An earlier version never replaces a later one.}
  - name: fx_rates
    description: Pounds per euro by day.
    columns:
    - {name: date, data_type: date}
    - {name: basis, data_type: varchar}
    - {name: gbp_per_eur, data_type: 'decimal(18,6)'}
  - name: working_days
    description: Days that are, or are not, working days, whatever the weekday and the public holidays say.
    columns:
    - {name: date, data_type: date}
    - {name: is_working, data_type: boolean, description: 'False adds a non-working day, and true removes one.'}
    - {name: reference, data_type: varchar, description: 'Why, such as the notice that announced it.'}
  - name: payments
    description: Money received from participants and paid to them, as on the bank's statement.
    columns:
    - {name: payment_id, data_type: varchar, description: 'The bank''s reference, or any other that no two payments share.'}
    - {name: participant_id, data_type: varchar}
    - {name: currency, data_type: varchar}
    - {name: paid_on, data_type: date}
    - {name: amount, data_type: 'decimal(18,6)', description: 'With VAT. Positive was received from the participant, and negative was paid to it.'}
    - {name: invoice_id, data_type: varchar, description: 'The document that it pays. By default, the oldest due.'}
    - {name: operator, data_type: varchar, description: 'By default that of the document, or else of the currency.'}
  - name: write_offs
    description: Amounts of documents that will not be paid.
    columns:
    - {name: invoice_id, data_type: varchar}
    - {name: written_off_on, data_type: date}
    - {name: amount, data_type: 'decimal(18,6)', description: With VAT.}
    - {name: reference, data_type: varchar, description: Of the decision to write it off.}
  - name: offers
    description: Offer curves for the DASSA and the RAD. A key holds a whole curve.
    columns:
    - {name: market, data_type: varchar}
    - {name: unit_id, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: submitted_at, data_type: timestamptz}
    - {name: step, data_type: bigint}
    - {name: price_eur_mw, data_type: 'decimal(18,6)', description: Euro per MW per half-hour.}
    - {name: quantity_mw, data_type: 'decimal(18,6)', description: Cumulative.}
    - {name: quality, data_type: varchar}
  - name: requirements
    description: The reserve needed, all-island and as jurisdiction and quality minimums.
    columns:
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: zone, data_type: varchar}
    - {name: quality, data_type: varchar}
    - {name: dassa_mw, data_type: 'decimal(18,6)'}
    - {name: realtime_mw, data_type: 'decimal(18,6)', description: By default `dassa_mw`.}
  - name: trades
    description: Secondary-market orders to buy or sell DASSA orders.
    columns:
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: unit_id, data_type: varchar}
    - {name: side, data_type: varchar}
    - {name: price_eur_mw, data_type: 'decimal(18,6)', description: Euro per MW per half-hour.}
    - {name: quantity_mw, data_type: 'decimal(18,6)'}
    - {name: submitted_at, data_type: timestamptz}
    - {name: order_id, data_type: varchar, description: Tells apart a unit's orders on one side of an auction.}
    - {name: revision, data_type: timestamptz, description: 'Leave it out: it is set to `submitted_at`.'}
  - name: bilateral_trades
    description: DASSA orders passed directly from one unit to another.
    columns:
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: seller_id, data_type: varchar}
    - {name: buyer_id, data_type: varchar}
    - {name: quantity_mw, data_type: 'decimal(18,6)'}
    - {name: submitted_at, data_type: timestamptz}
    - {name: order_id, data_type: varchar, description: Tells apart the trades of one seller and buyer in an auction.}
  - name: lapses
    description: DASSA orders given up by their holder or lapsed by the TSO.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: kind, data_type: varchar}
    - {name: lapsed_mw, data_type: 'decimal(18,6)'}
    - {name: dispensation, data_type: boolean}
    - {name: submitted_at, data_type: timestamptz}
  - name: availability
    description: The reserve that each unit could deliver in real time.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: available_mw, data_type: 'decimal(18,6)'}
  - name: scalars
    description: Multipliers on a provider's payments. With no row both are 1.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: month, data_type: varchar}
    - {name: availability_scalar, data_type: 'decimal(18,6)'}
    - {name: performance_scalar, data_type: 'decimal(18,6)'}
  - name: qualifications
    description: What each unit may offer, by trading day. A row lasts until `valid_to`, or else until the next for its unit and product.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: valid_from, data_type: date}
    - {name: qualified_mw, data_type: 'decimal(18,6)'}
    - {name: quality, data_type: varchar, description: A dynamic unit may also offer static reserve.}
    - {name: valid_to, data_type: date, description: Inclusive.}
  - name: platform_awards
    description: What the auction platform awarded, before trades and lapses. It is settled in place of semsettle's clearing.
    columns:
    - {name: market, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: unit_id, data_type: varchar}
    - {name: awarded_mw, data_type: 'decimal(18,6)'}
    - {name: quality, data_type: varchar, description: 'By default that of the unit''s offer, or else static.'}
  - name: platform_prices
    description: The auction platform's price for each zone and quality. A RAD price is after its cap.
    columns:
    - {name: market, data_type: varchar}
    - {name: product, data_type: varchar, description: 'A reserve product, such as POR.'}
    - {name: period_start, data_type: timestamptz}
    - {name: zone, data_type: varchar}
    - {name: quality, data_type: varchar}
    - {name: price_eur_mw, data_type: 'decimal(18,6)', description: Euro per MW per half-hour.}
  - name: forecast_costs
    description: The forecast cost of system services, as amounts or as volumes and prices.
    columns:
    - {name: tariff_year, data_type: varchar}
    - {name: category, data_type: varchar, description: Compensation is entered as a positive amount. The last two are never counted.}
    - {name: item, data_type: varchar, description: Capitals and spacing do not make another item.}
    - {name: amount_eur, data_type: 'decimal(18,6)'}
    - {name: volume, data_type: 'decimal(18,6)'}
    - {name: price_eur, data_type: 'decimal(18,6)', description: Never shown in a public document.}
  - name: forecast_demand
    description: The all-island demand forecast. In the year of go-live it covers the live part only.
    columns:
    - {name: tariff_year, data_type: varchar}
    - {name: demand_mwh, data_type: 'decimal(18,6)'}
  - name: outlook
    description: The latest view of months that are not yet settled.
    columns:
    - {name: month, data_type: varchar}
    - {name: expected_cost_eur, data_type: 'decimal(18,6)'}
    - {name: expected_demand_mwh, data_type: 'decimal(18,6)'}
  - name: outturn_costs
    description: What system services really cost, by month.
    columns:
    - {name: month, data_type: varchar}
    - {name: category, data_type: varchar, description: Compensation is entered as a positive amount. The last two are never counted.}
    - {name: item, data_type: varchar, description: Capitals and spacing do not make another item.}
    - {name: amount_eur, data_type: 'decimal(18,6)'}
    - {name: participant_id, data_type: varchar, description: Who is paid.}
  - name: decisions
    description: The regulators' decision on each year's rate. `semsettle approve` writes one.
    columns:
    - {name: tariff_year, data_type: varchar}
    - {name: rate_eur_mwh, data_type: 'decimal(18,6)'}
    - {name: k_factor_eur, data_type: 'decimal(18,6)'}
    - {name: decided_on, data_type: date}
    - {name: reference, data_type: varchar}
    - {name: approved_by, data_type: varchar}
    - {name: statements_approved_on, data_type: date, description: Of the charging statements.}
    - {name: k_estimate_y1_eur, data_type: 'decimal(18,6)', description: The estimated part of the proposed k-factor.}
    - {name: proposal_run, data_type: bigint, description: The `tariff` run that was decided on.}
  - name: charge_factors
    description: Adjustments to the rate (FCSS). A row holds until the next row or the end of the tariff year.
    columns:
    - {name: valid_from, data_type: timestamptz}
    - {name: fcss, data_type: 'decimal(18,6)'}
    - {name: decided_on, data_type: date}
    - {name: reference, data_type: varchar}
    - {name: approved_by, data_type: varchar}
    - {name: proposal_run, data_type: bigint, description: The `review` run that was decided on.}
  - name: receipts
    description: Cash received from suppliers, in euro and net of VAT.
    columns:
    - {name: month, data_type: varchar}
    - {name: received_eur, data_type: 'decimal(18,6)'}
  - name: credit_cover
    description: The cover that each supplier has posted.
    columns:
    - {name: participant_id, data_type: varchar}
    - {name: currency, data_type: varchar}
    - {name: valid_from, data_type: date}
    - {name: posted, data_type: 'decimal(18,6)'}
  - name: trips
    description: Sudden losses of a generator's output.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: at, data_type: timestamptz}
    - {name: mw_loss, data_type: 'decimal(18,6)'}
    - {name: seconds, data_type: 'decimal(18,6)', description: How long the loss took. Zero is a direct trip.}
  - name: short_notice
    description: Downward declarations of availability. Each is charged in the month of `effective_at`.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: declared_at, data_type: timestamptz}
    - {name: effective_at, data_type: timestamptz}
    - {name: reduction_mw, data_type: 'decimal(18,6)'}
    - {name: exempt, data_type: boolean, description: Whether its reason code frees it.}
  - name: ramps
    description: Loadings from synchronisation to minimum generation, and de-loadings from there to de-synchronisation.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: kind, data_type: varchar}
    - {name: started_at, data_type: timestamptz}
    - {name: ended_at, data_type: timestamptz, description: Leave blank to time the ramp from `output_trace`.}
    - {name: min_gen_mw, data_type: 'decimal(18,6)'}
    - {name: availability_mw, data_type: 'decimal(18,6)', description: Used where `unit_availability` gives none.}
    - {name: required_mw_min, data_type: 'decimal(18,6)', description: The required rate in MW per minute.}
    - {name: required_mw_h, data_type: 'decimal(18,6)', description: 'The required rate in MW per hour, in place of `required_mw_min`.'}
  - name: output_trace
    description: Spot readings of a generator's output, which time the ramps that have no `ended_at`.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: at, data_type: timestamptz}
    - {name: output_mw, data_type: 'decimal(18,6)'}
  - name: unit_availability
    description: A generator's availability. A row holds until the unit's next one, and zero is an outage.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: effective_at, data_type: timestamptz}
    - {name: availability_mw, data_type: 'decimal(18,6)'}
    - {name: min_gen_mw, data_type: 'decimal(18,6)'}
  - name: synchronisations
    description: When each generator was told to synchronise, and when it did.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: instructed_for, data_type: timestamptz}
    - {name: actual_at, data_type: timestamptz}
    - {name: availability_mw, data_type: 'decimal(18,6)', description: Used where `unit_availability` gives none.}
  - name: declarations
    description: What a generator declares that it can do, against what is required. A row holds until the next one.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: characteristic, data_type: varchar}
    - {name: effective_at, data_type: timestamptz}
    - {name: declared_at, data_type: timestamptz}
    - {name: declared, data_type: 'decimal(18,6)', description: 'In the unit of `required`, with no sign. For secondary fuel, 1 if capable and else 0.'}
    - {name: required, data_type: 'decimal(18,6)'}
    - {name: availability_mw, data_type: 'decimal(18,6)', description: Used where `unit_availability` gives none.}
    - {name: min_gen_mw, data_type: 'decimal(18,6)', description: Used where `unit_availability` gives none.}
  - name: generator_rates
    description: Rates by jurisdiction and day-ahead position, in place of the `osc_` parameters. The closest match applies.
    columns:
    - {name: rate_name, data_type: varchar}
    - {name: jurisdiction, data_type: varchar}
    - {name: day_ahead_position, data_type: varchar}
    - {name: valid_from, data_type: date}
    - {name: rate, data_type: 'decimal(18,6)', description: 'Per trip, MW or MWh, as its parameter is.'}
    - {name: currency, data_type: varchar}
    - {name: valid_to, data_type: date, description: Inclusive. By default it lasts until the next of its kind.}
    - {name: reference, data_type: varchar, description: 'Its source, such as a statement of charges.'}
  - name: day_ahead_positions
    description: What a generator traded a day ahead. It is needed only for half-hours whose rate depends on it.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: period_start, data_type: timestamptz}
    - {name: qex_mwh, data_type: 'decimal(18,6)', description: The ex-ante quantity. Zero is no position.}
  - name: pso_contracts
    description: Each supported unit's scheme, supplier and dates.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: support_from, data_type: date}
    - {name: support_to, data_type: date, description: Inclusive.}
    - {name: supplier_id, data_type: varchar}
    - {name: scheme, data_type: varchar, description: 'REFIT1, REFIT2, REFIT3, or a RESS competition: RESS1, RESS2 and so on.'}
    - {name: technology, data_type: varchar, description: 'RESS: wind, solar, hydro, waste_hechp, biomass_hechp or biogas_hechp. REFIT: as in `refit_prices`.'}
    - {name: market, data_type: varchar}
    - {name: capacity_mw, data_type: 'decimal(18,6)'}
    - {name: strike_eur_mwh, data_type: 'decimal(18,6)', description: 'Needed for RESS: the offer, before any indexation.'}
    - {name: eligible_share, data_type: 'decimal(18,6)', description: The part of its output and revenues that counts.}
  - name: ress_terms
    description: The terms of a RESS competition, in place of the assumed ones.
    columns:
    - {name: scheme, data_type: varchar, description: 'RESS2, RESS3 and so on.'}
    - {name: indexed_pct, data_type: 'decimal(18,6)', description: The part of the strike price that follows the index.}
    - {name: compensated_for, data_type: varchar, description: Which lost energy is paid for.}
    - {name: reference, data_type: varchar, description: Their source. Terms with none are unconfirmed.}
  - name: strike_indexation
    description: The index that a competition's strike prices follow in each calendar year. A levy needs a forecast of it.
    columns:
    - {name: scheme, data_type: varchar, description: 'RESS2, RESS3 and so on.'}
    - {name: calendar_year, data_type: bigint}
    - {name: index_ratio, data_type: 'decimal(18,6)', description: The harmonised index of consumer prices (HICP) over the competition's base.}
  - name: unrealised_energy
    description: Available energy that a RESS unit lost to curtailment or oversupply, but not to constraints. No row means none.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: month, data_type: varchar}
    - {name: unrealised_mwh, data_type: 'decimal(18,6)', description: 'It is paid in full, so give only what is supported and eligible.'}
  - name: dam_prices
    description: Day-ahead prices. Hourly rows are kept and shown per half-hour.
    columns:
    - {name: period_start, data_type: timestamptz}
    - {name: period_end, data_type: timestamptz}
    - {name: price_eur_mwh, data_type: 'decimal(18,6)'}
  - name: imbalance_prices
    description: The imbalance settlement price.
    columns:
    - {name: period_start, data_type: timestamptz}
    - {name: pimb_eur_mwh, data_type: 'decimal(18,6)'}
  - name: euribor
    description: The monthly mean of 3-month EURIBOR.
    columns:
    - {name: month, data_type: varchar}
    - {name: rate_pct, data_type: 'decimal(18,6)', description: In per cent.}
  - name: capacity_revenues
    description: What each unit in the market earned from the capacity market. No row means nothing.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: month, data_type: varchar}
    - {name: ccp_eur, data_type: 'decimal(18,6)', description: Capacity payments.}
    - {name: cdiffda_eur, data_type: 'decimal(18,6)', description: 'Day-ahead difference charges, which are negative.'}
    - {name: cdiffwd_eur, data_type: 'decimal(18,6)', description: 'Within-day difference charges, which are negative.'}
  - name: balancing
    description: Balancing market settlement of REFIT units. With no row, a unit ran to its notification.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: period_start, data_type: timestamptz}
    - {name: qfpnlf_mwh, data_type: 'decimal(18,6)', description: The loss-adjusted final physical notification.}
    - {name: cpremium_eur, data_type: 'decimal(18,6)', description: Premium component.}
    - {name: cdiscount_eur, data_type: 'decimal(18,6)', description: Discount component.}
    - {name: caoopo_eur, data_type: 'decimal(18,6)', description: Offer price only accepted offers.}
    - {name: cabbpo_eur, data_type: 'decimal(18,6)', description: Bid price only accepted bids.}
    - {name: cfc_eur, data_type: 'decimal(18,6)', description: Fixed costs.}
    - {name: ccurl_eur, data_type: 'decimal(18,6)', description: Curtailment payment or charge.}
  - name: curtailment
    description: Bids accepted for curtailment, negative as in the Trading and Settlement Code. No row means none.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: period_start, data_type: timestamptz}
    - {name: qabcurllf_mwh, data_type: 'decimal(18,6)', description: The loss-adjusted accepted bid.}
    - {name: qabbias_mwh, data_type: 'decimal(18,6)', description: The part that no ex-ante trade covered.}
    - {name: qabundel_mwh, data_type: 'decimal(18,6)', description: The part that was not delivered.}
    - {name: compensated_mwh, data_type: 'decimal(18,6)', description: Curtailed energy that is compensated elsewhere.}
    - {name: bid_id, data_type: varchar, description: 'Tells apart a unit''s bids in one half-hour, which are summed.'}
  - name: curtailment_years
    description: A unit's totals over the supported part of a year, used in place of its half-hourly data.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: unit_id, data_type: varchar}
    - {name: qmlf_mwh, data_type: 'decimal(18,6)', description: Exported output.}
    - {name: qcurllf_mwh, data_type: 'decimal(18,6)', description: 'Curtailed energy, with either sign.'}
    - {name: compensated_mwh, data_type: 'decimal(18,6)', description: Curtailed energy that is compensated elsewhere.}
  - name: refit_prices
    description: REFIT reference prices, which are indexed each calendar year.
    columns:
    - {name: scheme, data_type: varchar}
    - {name: technology, data_type: varchar, description: large_wind and small_wind count as wind.}
    - {name: calendar_year, data_type: bigint}
    - {name: reference_eur_mwh, data_type: 'decimal(18,6)'}
  - name: pso_years
    description: The regulator's figures for each year's levy.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: benchmark_eur_mwh, data_type: 'decimal(18,6)', description: The ex-ante benchmark price.}
    - {name: admin_eur, data_type: 'decimal(18,6)', description: The cost of collecting the levy.}
  - name: pso_estimates
    description: Suppliers' estimates for the supported part of a coming year.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: unit_id, data_type: varchar}
    - {name: supplier_id, data_type: varchar, description: 'If blank, the unit''s suppliers share the row.'}
    - {name: eqmlf_mwh, data_type: 'decimal(18,6)', description: 'Loss-adjusted output, before `eligible_share`.'}
    - {name: ccp_eur, data_type: 'decimal(18,6)', description: 'Capacity payments, for a unit in the market.'}
    - {name: unrealised_mwh, data_type: 'decimal(18,6)', description: 'Unrealised available energy, where the competition pays for it.'}
  - name: pso_claims
    description: The outturn that each supplier has submitted for each unit, with its auditor's certificate.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: unit_id, data_type: varchar}
    - {name: supplier_id, data_type: varchar}
    - {name: claimed_mwh, data_type: 'decimal(18,6)', description: Exported and eligible output.}
    - {name: claimed_eur, data_type: 'decimal(18,6)', description: 'Support, with any for unrealised energy. Negative if the supplier owes it.'}
    - {name: claimed_curtailment_eur, data_type: 'decimal(18,6)', description: Curtailment compensation.}
    - {name: certificate, data_type: varchar, description: Its reference. A claim with none never stands as an outturn.}
    - {name: certified_by, data_type: varchar}
    - {name: certified_on, data_type: date}
    - {name: version, data_type: varchar, description: Of its readings. An earlier one never replaces a later one.}
  - name: pso_bonds
    description: The bond of each project, from a day until its next row. Only `bad-debt` reads it.
    columns:
    - {name: unit_id, data_type: varchar}
    - {name: valid_from, data_type: date}
    - {name: bond_eur, data_type: 'decimal(18,6)', description: 'For the whole project. 0 if it is exempt, or its bond has expired.'}
    - {name: reference, data_type: varchar}
  - name: pso_payments
    description: The ex-ante support that was really paid. With no row, the amount in that year's levy stands.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: unit_id, data_type: varchar}
    - {name: supplier_id, data_type: varchar, description: 'If blank, the unit''s suppliers share the row.'}
    - {name: paid_eur, data_type: 'decimal(18,6)', description: Negative if the supplier paid.}
  - name: pso_other
    description: Other schemes that the levy funds, and sums carried in from before the workspace.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: item, data_type: varchar, description: Capitals and spacing do not make another item.}
    - {name: amount_eur, data_type: 'decimal(18,6)'}
    - {name: supplier_id, data_type: varchar, description: Whose instalments it joins.}
  - name: pso_customers
    description: The three classes of customer that share the levy.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: category, data_type: varchar}
    - {name: peak_mw, data_type: 'decimal(18,6)', description: The class's maximum demand.}
    - {name: accounts, data_type: 'decimal(18,6)', description: Needed for domestic and small.}
    - {name: kva, data_type: 'decimal(18,6)', description: Maximum import capacity. Needed for medium_large.}
  - name: pso_decisions
    description: The regulator's approval of each year's levy. `semsettle approve --levy` writes one.
    columns:
    - {name: pso_year, data_type: varchar}
    - {name: proposal_run, data_type: bigint, description: The `pso-levy` run that was approved.}
    - {name: decided_on, data_type: date}
    - {name: reference, data_type: varchar}
    - {name: approved_by, data_type: varchar}
    - {name: amount_eur, data_type: 'decimal(18,6)', description: 'What is to be collected, if not the levy as calculated.'}
    - {name: first_month, data_type: varchar, description: 'When collection starts, if not in October.'}
- name: sealed
  tables:
  - {name: allocations, description: 'Each of the month''s movements on a document, or on the money that is on account.'}
  - {name: account_balances, description: Each participant's account with each operator. A positive balance is owed to the operator.}
  - {name: open_items, description: The documents with something outstanding at the month's end.}
  - {name: postings, description: 'The month''s movements in double entry, for a general ledger.'}
  - {name: invoices, description: Every invoice and credit note ever issued to a supplier. A positive amount is owed by the supplier.}
  - {name: provider_invoices, description: Every self-billed invoice and credit note for reserve. A positive amount is owed to the provider.}
  - {name: generator_invoices, description: Every invoice and credit note for generator charges. A positive amount is owed by the generator.}
  - {name: cancellations, description: Every document issued by `semsettle cancel`. Each is also in the table of the one that it reverses.}
  - {name: auction_days, description: Whether each day of the month has its auctions.}
  - {name: rejected_offers, description: 'The offer curves that were left out, and why.'}
  - {name: merit_order, description: 'Every step that took part in each auction, and how much of it was accepted.'}
  - {name: auction_requirements, description: 'What each auction had to buy, what it bought and any shortfall.'}
  - {name: auction_prices, description: 'The clearing price of each zone and quality in each auction, and what set it.'}
  - {name: lapse_notices, description: Every lapse that was notified.}
  - {name: trade_orders, description: Every order to buy or sell and every bilateral trade that was asked for.}
  - {name: matched_trades, description: 'The trades that were made, numbered in order within each auction.'}
  - {name: orders, description: 'Each unit''s DASSA order from clearing to confirmation, and its RAD award.'}
  - {name: capped_awards, description: The RAD awards that the price cap leaves below their offer.}
  - {name: period_payments, description: 'What each unit earns and owes in each auction, unrounded.'}
  - {name: provider_payments, description: 'The month''s payments for each unit and product, with a line for each participant that held it.'}
  - {name: auction_results, description: 'What each zone and quality was awarded in each auction, and its price. It may be published.'}
  - {name: award_differences, description: The platform's awards that are not those of semsettle's own clearing.}
  - {name: price_differences, description: The platform's prices that are not those of semsettle's own clearing.}
  - {name: supplier_receipts, description: 'What suppliers paid for a month''s waterfall, net of VAT.'}
  - {name: provider_dues, description: 'What falls due to each payee in a month, by the month of the cost.'}
  - {name: cash_position, description: 'The system operators'' cash, facility and arrears, month by month.'}
  - {name: deferrals, description: 'What each payee was due, paid and is still owed.'}
  - {name: period_charges, description: 'The charge on each supplier unit in each half-hour, unrounded.'}
  - {name: unit_charges, description: 'The month''s charge on each unit, with a line for each participant that held it.'}
  - {name: july_rates, description: The daily exchange rates behind the sterling rate.}
  - {name: published_rate, description: The approved rate in euro and sterling. No other is ever charged.}
  - {name: review_months, description: 'Cost and revenue of each month of the year, as known at a review.'}
  - {name: projected_deviation, description: How far the year's revenue is heading from its cost and k-factor.}
  - {name: adjustment_options, description: 'The factor that would clear the deviation from each month to come, whatever the notice.'}
  - {name: adjustment_review, description: 'The adjustment that a month''s review proposes, if any.'}
  - {name: forecast_cost_lines, description: 'The year''s forecast by item. It holds price assumptions, which are not for publication.'}
  - {name: forecast_cost, description: The cost that the year's rate is set to recover.}
  - {name: forecast_demand_total, description: The demand over which the year's cost is spread.}
  - {name: recovery_months, description: 'Cost and revenue of each earlier month, as known when the year''s rate was proposed.'}
  - {name: k_actual_y2, description: The actual part of the k-factor. Positive is under-recovered.}
  - {name: k_estimate_y1, description: The estimated part of the k-factor.}
  - {name: charge_rate, description: The rate proposed to the regulators.}
  - {name: generator_exchange_rates, description: The exchange rate of each day on which a generator is charged in sterling.}
  - {name: generator_lines, description: Each generator's charges by event. An event that is free has a line of zero.}
  - {name: generator_charges, description: 'The month''s charges of each kind on each generator, with a row for each participant that held it.'}
  - {name: declaration_spells, description: The half-hours of each day in which a declaration that does not comply is charged alike.}
  - {name: min_generation_charges, description: The unrounded charge for minimum generation in each spell.}
  - {name: reserve_reactive_charges, description: The unrounded charge for a reserve or for reactive power in each spell.}
  - {name: governor_droop_charges, description: The unrounded charge for governor droop in each spell.}
  - {name: max_starts_charges, description: The unrounded charge for maximum starts in each spell.}
  - {name: min_on_time_charges, description: The unrounded charge for minimum on time in each spell.}
  - {name: secondary_fuel_charges, description: The unrounded charge for secondary fuel in each spell.}
  - {name: trip_charges, description: 'Each trip, with its type and its unrounded charge.'}
  - {name: short_notice_charges, description: 'Each reduction in availability, with its weight and its unrounded charge.'}
  - {name: ramp_charges, description: 'Each loading and de-loading, with its timing and its unrounded charge.'}
  - {name: synchronisation_charges, description: 'Each synchronisation, with how early or late it was and its unrounded charge.'}
  - {name: trip_report, description: 'The monthly all-island report of trips, as the paper''s table 3.1.'}
  - {name: short_notice_report, description: 'The monthly all-island report of short notice declarations, as the paper''s table 3.2.'}
  - {name: incentive_report, description: 'The monthly all-island report of performance incentives, as the paper''s table 3.3.'}
  - {name: imperfections_offset, description: 'The month''s generator charges, which are offset against the Imperfections pot.'}
  - {name: curtailment_ratios, description: Each unit's curtailment in every year up to the one being run.}
  - {name: curtailment_compensation, description: What each RESS unit in the market earned for the year's curtailment.}
  - {name: pso_curtailment_claims, description: 'The compensation that is claimed for each unit beside the recomputed figure, and missing claims.'}
  - {name: pso_ex_ante, description: 'Each contract''s estimated support for the coming year, in its parts.'}
  - {name: pso_interest, description: 'The two years'' mean EURIBOR, where the levy needs it.'}
  - {name: pso_r_factors, description: The reconciliation of Y-2 for each unit and supplier.}
  - {name: pso_interest_corrections, description: The correction of the interest in the last levy's R-factors.}
  - {name: pso_curtailment_lines, description: 'The curtailment compensation of Y-2, by unit and supplier.'}
  - {name: pso_resettlements, description: 'Changes to years that are already reconciled, whether paid or only listed.'}
  - {name: pso_levy_lines, description: What the levy pays each supplier for each unit. A negative amount is owed to the levy.}
  - {name: pso_carried_forward, description: 'The differences between earlier levies as calculated and as decided, which this levy takes in.'}
  - {name: pso_levy_total, description: The year's levy.}
  - {name: pso_levy, description: 'Each class of customer''s share of the levy, and its monthly rate.'}
  - {name: pso_instalments, description: What each supplier is paid each month. A negative amount is collected from it.}
  - {name: pso_capacity, description: 'Each contract''s capacity revenue, or the capacity charge that it saved, by month.'}
  - {name: ress_strikes, description: Each RESS contract's strike price in each calendar year.}
  - {name: ress_periods, description: 'What each RESS contract earns in each half-hour, unrounded.'}
  - {name: ress_unrealised, description: 'What each RESS contract earns for each month''s unrealised available energy, unrounded.'}
  - {name: ress_support, description: 'Each RESS contract''s support for the year, in its parts.'}
  - {name: refit_periods, description: 'Each REFIT contract''s market revenue in each half-hour, unrounded.'}
  - {name: refit_support, description: 'Each REFIT contract''s support for the year, in its parts.'}
  - {name: pso_outturn, description: The support that each contract earned in the year.}
  - {name: pso_outturn_claims, description: 'Each supplier''s claim for each unit beside the recomputed outturn, and the claims that are missing.'}
  - {name: pso_decided_levy, description: The year's levy as calculated and as decided.}
  - {name: pso_published_rates, description: 'What each class of customer is charged, or credited if it is negative.'}
- name: run
  tables:
  - {name: request, description: 'A row for each period being built, with its dates and its last day''s parameters.'}
  - {name: settings, description: 'A row for each day being built, with that day''s parameters.'}
  - {name: parameters, description: Every dated value of the stage's parameters.}
