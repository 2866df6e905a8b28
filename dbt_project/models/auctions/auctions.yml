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
        explain:
          auction_requirements: false
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: day, data_type: date, description: '{{ doc("day") }}'}
      - {name: auctions, data_type: bigint, description: '{{ doc("auctions") }}'}
      - {name: is_auctioned, data_type: boolean, description: '{{ doc("is_auctioned") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: submitted_at, data_type: timestamptz, description: '{{ doc("submitted_at") }}'}
      - {name: gate, data_type: timestamptz, description: '{{ doc("gate") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason__offer") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: place, data_type: bigint, description: '{{ doc("place") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: step, data_type: bigint, description: '{{ doc("step") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("offer_eur_mw") }}'}
      - {name: offered_mw, data_type: "decimal(18,3)", description: '{{ doc("offered_mw") }}'}
      - {name: accepted_mw, data_type: "decimal(18,3)", description: '{{ doc("accepted_mw") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: requirement, data_type: varchar, description: '{{ doc("requirement") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone__requirement") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality__requirement") }}'}
      - {name: required_mw, data_type: "decimal(18,3)", description: '{{ doc("required_mw") }}'}
      - {name: supply_mw, data_type: "decimal(18,3)", description: '{{ doc("supply_mw") }}'}
      - {name: bought_mw, data_type: "decimal(18,3)", description: '{{ doc("bought_mw") }}'}
      - {name: shortfall_mw, data_type: "decimal(18,3)", description: '{{ doc("shortfall_mw") }}'}
      - {name: is_binding, data_type: boolean, description: '{{ doc("is_binding") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("price_eur_mw") }}'}
      - {name: uncapped_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("uncapped_eur_mw") }}'}
      - {name: set_by, data_type: varchar, description: '{{ doc("set_by") }}'}
      - {name: binding, data_type: varchar, description: '{{ doc("binding") }}'}
      - {name: cap_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("cap_eur_mw") }}'}
      - {name: cleared_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("cleared_eur_mw") }}'}
      - {name: from_platform, data_type: boolean, description: '{{ doc("from_platform") }}'}

  - name: lapse_notices
    description: Every lapse that was notified.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id, kind, submitted_at]
        nullable: [submitted_at, reason]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind__lapse") }}'}
      - {name: submitted_at, data_type: timestamptz, description: '{{ doc("submitted_at") }}'}
      - {name: lapsed_mw, data_type: "decimal(18,3)", description: '{{ doc("lapsed_mw__notice") }}'}
      - {name: dispensation, data_type: boolean, description: '{{ doc("dispensation") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: side, data_type: varchar, description: '{{ doc("side") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: buyer_id, data_type: varchar, description: '{{ doc("buyer_id") }}'}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("price_eur_mw__order") }}'}
      - {name: quantity_mw, data_type: "decimal(18,3)", description: '{{ doc("quantity_mw") }}'}
      - {name: submitted_at, data_type: timestamptz, description: '{{ doc("submitted_at") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: buyer_zone, data_type: varchar, description: '{{ doc("buyer_zone") }}'}
      - {name: buyer_quality, data_type: varchar, description: '{{ doc("buyer_quality") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: order_id, data_type: varchar, description: '{{ doc("order_id") }}'}

  - name: matched_trades
    description: The trades that were made, numbered in order within each auction.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, trade]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: trade, data_type: bigint, description: '{{ doc("trade") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind__trade") }}'}
      - {name: seller_id, data_type: varchar, description: '{{ doc("seller_id") }}'}
      - {name: buyer_id, data_type: varchar, description: '{{ doc("buyer_id") }}'}
      - {name: traded_mw, data_type: "decimal(18,3)", description: '{{ doc("traded_mw") }}'}
      - {name: order_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("order_eur_mw") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: cleared_mw, data_type: "decimal(18,3)", description: '{{ doc("cleared_mw") }}'}
      - {name: adjusted_mw, data_type: "decimal(18,3)", description: '{{ doc("adjusted_mw") }}'}
      - {name: lapsed_mw, data_type: "decimal(18,3)", description: '{{ doc("lapsed_mw") }}'}
      - {name: dispensed_mw, data_type: "decimal(18,3)", description: '{{ doc("dispensed_mw") }}'}
      - {name: available_mw, data_type: "decimal(18,3)", description: '{{ doc("available_mw") }}'}
      - {name: confirmed_mw, data_type: "decimal(18,3)", description: '{{ doc("confirmed_mw") }}'}
      - {name: rad_mw, data_type: "decimal(18,3)", description: '{{ doc("rad_mw") }}'}
      - {name: order_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("order_eur_mw") }}'}
      - {name: rad_quality, data_type: varchar, description: '{{ doc("rad_quality") }}'}

  - name: capped_awards
    description: The RAD awards that the price cap leaves below their offer.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, product, period_start, unit_id, step]
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: step, data_type: bigint, description: '{{ doc("step") }}'}
      - {name: accepted_mw, data_type: "decimal(18,3)", description: '{{ doc("accepted_mw") }}'}
      - {name: offer_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("offer_eur_mw") }}'}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("price_eur_mw") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency__provider") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: confirmed_mw, data_type: "decimal(18,3)", description: '{{ doc("confirmed_mw") }}'}
      - {name: rad_mw, data_type: "decimal(18,3)", description: '{{ doc("rad_mw") }}'}
      - {name: undelivered_mw, data_type: "decimal(18,3)", description: '{{ doc("undelivered_mw") }}'}
      - {name: dassa_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("dassa_eur_mw") }}'}
      - {name: rad_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("rad_eur_mw") }}'}
      - {name: availability_scalar, data_type: "decimal(18,6)", description: '{{ doc("availability_scalar") }}'}
      - {name: performance_scalar, data_type: "decimal(18,6)", description: '{{ doc("performance_scalar") }}'}
      - {name: dassa_eur, data_type: "decimal(38,24)", description: '{{ doc("dassa_eur") }}'}
      - {name: rad_eur, data_type: "decimal(38,18)", description: '{{ doc("rad_eur") }}'}
      - {name: compensation_eur, data_type: "decimal(38,18)", description: '{{ doc("compensation_eur") }}'}
      - {name: rad_quality, data_type: varchar, description: '{{ doc("rad_quality") }}'}
      - {name: is_repriced, data_type: boolean, description: '{{ doc("is_repriced") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency__provider") }}'}
      - {name: dassa_eur, data_type: "decimal(18,2)", description: '{{ doc("dassa_eur") }}'}
      - {name: rad_eur, data_type: "decimal(18,2)", description: '{{ doc("rad_eur") }}'}
      - {name: compensation_eur, data_type: "decimal(18,2)", description: '{{ doc("compensation_eur") }}'}
      - {name: net_eur, data_type: "decimal(18,2)", description: '{{ doc("net_eur") }}'}
      - {name: payment_date, data_type: date, description: '{{ doc("payment_date") }}'}
