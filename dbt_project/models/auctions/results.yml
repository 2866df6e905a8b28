models:
  - name: auction_results
    description: What each zone and quality was awarded in each auction, and its price. It may be published.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, zone, quality]
        nullable: [price_eur_mw]
        explain:
          orders: >-
            parent.product = this.product and parent.period_start = this.period_start and parent.zone = this.zone
            and this.quality = if(this.market = 'rad', parent.rad_quality, parent.quality)
          # These say only which auctions are missing.
          auction_requirements: false
          offers: false
          requirements: false
          qualifications: false
          units: false
          platform_awards: false
          platform_prices: false
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: awarded_mw, data_type: "decimal(18,3)", description: '{{ doc("awarded_mw") }}'}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("price_eur_mw") }}'}
      - {name: from_platform, data_type: boolean, description: '{{ doc("from_platform") }}'}

  - name: award_differences
    description: The platform's awards that are not those of semsettle's own clearing.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, unit_id]
        explain:
          merit_order: [market, product, period_start]
          platform_prices: false
          requirements: false
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: unit_id, data_type: varchar, description: '{{ doc("unit_id") }}'}
      - {name: platform_mw, data_type: "decimal(18,3)", description: '{{ doc("platform_mw") }}'}
      - {name: cleared_mw, data_type: "decimal(18,3)", description: '{{ doc("cleared_mw__own") }}'}
      - {name: difference_mw, data_type: "decimal(18,3)", description: '{{ doc("difference_mw") }}'}

  - name: price_differences
    description: The platform's prices that are not those of semsettle's own clearing.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: [month, market, product, period_start, zone, quality]
        explain:
          offers: false
          platform_awards: false
          qualifications: false
          requirements: false
          units: false
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: market, data_type: varchar, description: '{{ doc("market") }}'}
      - {name: product, data_type: varchar, description: '{{ doc("product") }}'}
      - {name: period_start, data_type: timestamptz, description: '{{ doc("period_start") }}'}
      - {name: zone, data_type: varchar, description: '{{ doc("zone") }}'}
      - {name: quality, data_type: varchar, description: '{{ doc("quality") }}'}
      - {name: platform_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("platform_eur_mw") }}'}
      - {name: cleared_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("cleared_eur_mw") }}'}
      - {name: difference_eur_mw, data_type: "decimal(18,6)", description: '{{ doc("difference_eur_mw") }}'}
