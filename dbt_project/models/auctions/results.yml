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
    columns:
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: awarded_mw, data_type: "decimal(18,3)"}
      - {name: price_eur_mw, data_type: "decimal(18,6)", description: "Blank if the platform gave none."}
      - {name: from_platform, data_type: boolean}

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
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: unit_id, data_type: varchar}
      - {name: platform_mw, data_type: "decimal(18,3)"}
      - {name: cleared_mw, data_type: "decimal(18,3)"}
      - {name: difference_mw, data_type: "decimal(18,3)", description: "The platform's less semsettle's."}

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
      - {name: month, data_type: varchar}
      - {name: market, data_type: varchar}
      - {name: product, data_type: varchar}
      - {name: period_start, data_type: timestamptz}
      - {name: zone, data_type: varchar}
      - {name: quality, data_type: varchar}
      - {name: platform_eur_mw, data_type: "decimal(18,6)"}
      - {name: cleared_eur_mw, data_type: "decimal(18,6)"}
      - {name: difference_eur_mw, data_type: "decimal(18,6)", description: "The platform's less semsettle's."}
