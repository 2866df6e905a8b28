models:
  - name: auction_days
    description: Whether each day of the month has its auctions.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, day]
        figures:
          auctions: sum(auctions)
    columns:
      - {name: month, data_type: varchar}
      - {name: day, data_type: date}
      - {name: auctions, data_type: bigint}
      - {name: is_auctioned, data_type: boolean}

  - name: rejected_offers
    description: The offer curves that were left out, and why.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, unit_id, submitted_at]
        nullable: [submitted_at]
        figures:
          rejected_curves: count(*)
    columns:
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: submitted_at, data_type: timestamptz}
      - {name: gate, data_type: timestamptz}
      - {name: reason, data_type: varchar}
      - {name: origin, data_type: varchar, description: "The load and first line of the curve."}

  - name: merit_order
    description: Every step that took part in each auction, and how much of it was accepted.
    config:
      materialized: view
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, place]
        bulk: true
        explain:
          requirements: [product, period_start]
    columns:
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: place, data_type: bigint, description: "1 is the cheapest."}
      - {name: unit_id, data_type: varchar}
      - {name: step, data_type: bigint}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: price_eur_mw, data_type: "decimal(18,6)"}
      - {name: offered_mw, data_type: "decimal(18,3)", description: "The step's own MW. In the RAD, those left available."}
      - {name: accepted_mw, data_type: "decimal(18,3)"}

  - name: auction_requirements
    description: What each auction had to buy, what it bought and any shortfall.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, requirement]
        explain:
          merit_order: [market, product, period_start]
          requirements: [product, period_start, zone, quality]
          offers: false
          qualifications: false
          units: false
          platform_awards: false
          platform_prices: false
    columns:
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: requirement, data_type: varchar}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: required_mw, data_type: "decimal(18,3)"}
      - {name: supply_mw, data_type: "decimal(18,3)"}
      - {name: bought_mw, data_type: "decimal(18,3)"}
      - {name: shortfall_mw, data_type: "decimal(18,3)"}
      - {name: is_binding, data_type: boolean}

  - name: auction_prices
    description: The clearing price of each zone and quality in each auction, and what set it.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, zone, quality]
        nullable: [price_eur_mw, cap_eur_mw]
        assumption: >-
          The paper says only that prices are pay-as-clear by zone and quality. The saving from a free
          0.001 MW is assumed. So is the RAD's cap: the DASSA price of the same zone and quality, the DASSA's highest
          where that is zero, and none where the DASSA bought nothing.
        explain:
          merit_order: [market, product, period_start]
          auction_requirements: [market, product, period_start]
          offers: false
          requirements: false
          units: false
          availability: false
          lapses: false
          lapse_notices: false
          qualifications: false
          platform_awards: false
          trade_orders: false
          matched_trades: false
    columns:
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: "Per MW for the half-hour. Blank if the platform gave none."}
      - {name: uncapped_eur_mw, data_type: "decimal(18,6)"}
      - {name: set_by, data_type: varchar, description: "The offers whose prices add up to it, the cap, or the platform."}
      - {name: binding, data_type: varchar, description: "The auction's requirements that are only just met."}
      - {name: cap_eur_mw, data_type: "decimal(18,6)", description: "On a RAD price. Blank if there is none."}
      - {name: cleared_eur_mw, data_type: "decimal(18,6)", description: "The price by semsettle's own clearing."}
      - {name: from_platform, data_type: boolean, description: "Whether the platform's results are settled."}

  - name: lapse_notices
    description: Every lapse that was notified.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id, kind, submitted_at]
        nullable: [submitted_at, reason]
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: kind, data_type: varchar}
      - {name: submitted_at, data_type: timestamptz}
      - {name: lapsed_mw, data_type: "decimal(18,3)"}
      - {name: dispensation, data_type: boolean}
      - {name: reason, data_type: varchar, description: "Why it was left out, if it was."}

  - name: trade_orders
    description: Every order to buy or sell and every bilateral trade that was asked for.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, side, unit_id, buyer_id, order_id, submitted_at]
        nullable: [buyer_id, order_id, price_eur_mw, submitted_at, zone, buyer_zone, buyer_quality, reason]
        explain:
          bilateral_trades: >-
            this.side = 'bilateral' and parent.product = this.product and parent.period_start = this.period_start
            and parent.seller_id = this.unit_id and parent.buyer_id = this.buyer_id
          qualifications: >-
            this.side != 'sell' and parent.product = this.product
            and parent.unit_id = coalesce(this.buyer_id, this.unit_id)
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: side, data_type: varchar, description: "buy, sell or bilateral."}
      - {name: unit_id, data_type: varchar}
      - {name: buyer_id, data_type: varchar}
      - {name: price_eur_mw, data_type: "decimal(18,6)"}
      - {name: quantity_mw, data_type: "decimal(18,3)"}
      - {name: submitted_at, data_type: timestamptz}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: buyer_zone, data_type: varchar}
      - {name: buyer_quality, data_type: varchar}
      - {name: reason, data_type: varchar, description: "Why it was left out, if it was."}
      - {name: order_id, data_type: varchar}

  - name: matched_trades
    description: The trades that were made, numbered in order within each auction.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, trade]
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: trade, data_type: bigint}
      - {name: kind, data_type: varchar, description: "secondary or bilateral."}
      - {name: seller_id, data_type: varchar}
      - {name: buyer_id, data_type: varchar}
      - {name: traded_mw, data_type: "decimal(18,3)"}
      - {name: order_eur_mw, data_type: "decimal(18,6)", description: "The DASSA price that these MW keep."}

  - name: orders
    description: Each unit's DASSA order from clearing to confirmation, and its RAD award.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id]
        nullable: [available_mw, order_eur_mw, rad_quality]
        assumption: >-
          The paper trades only within one price. An order is assumed to keep the price at which it cleared,
          and a holder of several to be paid and charged at their mean.
        explain:
          requirements: [product, period_start]
          matched_trades: >-
            parent.product = this.product and parent.period_start = this.period_start
            and this.unit_id in (parent.seller_id, parent.buyer_id)
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: cleared_mw, data_type: "decimal(18,3)"}
      - {name: adjusted_mw, data_type: "decimal(18,3)"}
      - {name: lapsed_mw, data_type: "decimal(18,3)"}
      - {name: dispensed_mw, data_type: "decimal(18,3)", description: "The part of lapsed_mw that has dispensation."}
      - {name: available_mw, data_type: "decimal(18,3)"}
      - {name: confirmed_mw, data_type: "decimal(18,3)"}
      - {name: rad_mw, data_type: "decimal(18,3)"}
      - {name: order_eur_mw, data_type: "decimal(18,6)", description: "The mean DASSA price of what it holds."}
      - {name: rad_quality, data_type: varchar, description: "That of its RAD award, which may differ from `quality`."}

  - name: capped_awards
    description: The RAD awards that the price cap leaves below their offer.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id, step]
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: step, data_type: bigint}
      - {name: accepted_mw, data_type: "decimal(18,3)"}
      - {name: offer_eur_mw, data_type: "decimal(18,6)"}
      - {name: price_eur_mw, data_type: "decimal(18,6)"}

  - name: period_payments
    description: What each unit earns and owes in each auction, unrounded.
    config:
      materialized: view
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id, participant_id, currency, zone, quality]
        bulk: true
        assumption: The paper gives no formula for compensation. A multiple of the DASSA price is assumed.
        explain:
          auction_prices: >-
            parent.product = this.product and parent.period_start = this.period_start and (
              parent.market = 'dassa' and this.is_repriced
              or parent.zone = this.zone
              and parent.quality = coalesce(if(parent.market = 'rad', this.rad_quality, null), this.quality)
            )
    columns:
      - {name: month, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: participant_id, data_type: varchar}
      - {name: currency, data_type: varchar}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: confirmed_mw, data_type: "decimal(18,3)"}
      - {name: rad_mw, data_type: "decimal(18,3)"}
      - {name: undelivered_mw, data_type: "decimal(18,3)"}
      - {name: dassa_eur_mw, data_type: "decimal(18,6)"}
      - {name: rad_eur_mw, data_type: "decimal(18,6)"}
      - {name: availability_scalar, data_type: "decimal(18,6)"}
      - {name: performance_scalar, data_type: "decimal(18,6)"}
      - {name: dassa_eur, data_type: "decimal(38,24)"}
      - {name: rad_eur, data_type: "decimal(38,18)"}
      - {name: compensation_eur, data_type: "decimal(38,18)"}
      - {name: rad_quality, data_type: varchar}
      - {name: is_repriced, data_type: boolean, description: "Whether it bought orders of another price than its own class's."}

  - name: provider_payments
    description: The month's payments for each unit and product, with a line for each participant that held it.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, unit_id, product, participant_id, currency]
        figures:
          dassa_eur: sum(dassa_eur)
          rad_eur: sum(rad_eur)
          compensation_eur: sum(compensation_eur)
          net_eur: sum(net_eur)
    columns:
      - {name: month, data_type: varchar}
      - {name: unit_id, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: participant_id, data_type: varchar}
      - {name: currency, data_type: varchar, description: "That of the unit's jurisdiction, for its statement. Every amount here is in euro."}
      - {name: dassa_eur, data_type: "decimal(18,2)"}
      - {name: rad_eur, data_type: "decimal(18,2)"}
      - {name: compensation_eur, data_type: "decimal(18,2)", description: "Owed by the provider, as a positive amount."}
      - {name: net_eur, data_type: "decimal(18,2)"}
      - {name: payment_date, data_type: date}
