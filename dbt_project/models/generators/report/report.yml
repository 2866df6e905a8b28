models:
  - name: trip_report
    description: The monthly all-island report of trips, as the paper's table 3.1.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month]
        explain:
          generator_lines: parent.charge = 'trip'
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: direct_trips, data_type: bigint, description: '{{ doc("direct_trips") }}'}
      - {name: fast_wind_downs, data_type: bigint, description: '{{ doc("fast_wind_downs") }}'}
      - {name: slow_wind_downs, data_type: bigint, description: '{{ doc("slow_wind_downs") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur") }}'}

  - name: short_notice_report
    description: The monthly all-island report of short notice declarations, as the paper's table 3.2.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month]
        explain:
          generator_lines: parent.charge = 'short_notice'
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: charged_declarations, data_type: bigint, description: '{{ doc("charged_declarations") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur") }}'}

  - name: incentive_report
    description: The monthly all-island report of performance incentives, as the paper's table 3.3.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month, line]
        explain:
          generator_charges: list_contains(string_split(this.charges, ' '), parent.charge)
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: line, data_type: integer, description: '{{ doc("line") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category__incentive") }}'}
      - {name: charges, data_type: varchar, description: '{{ doc("charges") }}'}
      - {name: amount_eur, data_type: "decimal(18,2)", description: '{{ doc("amount_eur") }}'}

  - name: imperfections_offset
    description: The month's generator charges, which are offset against the Imperfections pot.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: [month]
        figures:
          offset_eur: sum(offset_eur)
          unconfirmed_eur: sum(unconfirmed_eur)
    columns:
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: trips_eur, data_type: "decimal(18,2)", description: '{{ doc("trips_eur") }}'}
      - {name: short_notice_eur, data_type: "decimal(18,2)", description: '{{ doc("short_notice_eur") }}'}
      - {name: incentives_eur, data_type: "decimal(18,2)", description: '{{ doc("incentives_eur") }}'}
      - {name: offset_eur, data_type: "decimal(18,2)", description: '{{ doc("offset_eur") }}'}
      - {name: unconfirmed_eur, data_type: "decimal(18,2)", description: '{{ doc("unconfirmed_eur") }}'}
      - {name: billed_eur, data_type: "decimal(18,2)", description: '{{ doc("billed_eur") }}'}
      - {name: billed_gbp, data_type: "decimal(18,2)", description: '{{ doc("billed_gbp") }}'}
