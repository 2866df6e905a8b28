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
      - {name: month, data_type: varchar}
      - {name: direct_trips, data_type: bigint}
      - {name: fast_wind_downs, data_type: bigint}
      - {name: slow_wind_downs, data_type: bigint}
      - {name: amount_eur, data_type: "decimal(18,2)"}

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
      - {name: month, data_type: varchar}
      - {name: charged_declarations, data_type: bigint}
      - {name: amount_eur, data_type: "decimal(18,2)"}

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
      - {name: month, data_type: varchar}
      - {name: line, data_type: integer}
      - {name: category, data_type: varchar}
      - {name: charges, data_type: varchar, description: "The charges in the category."}
      - {name: amount_eur, data_type: "decimal(18,2)"}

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
      - {name: month, data_type: varchar}
      - {name: trips_eur, data_type: "decimal(18,2)"}
      - {name: short_notice_eur, data_type: "decimal(18,2)"}
      - {name: incentives_eur, data_type: "decimal(18,2)"}
      - {name: offset_eur, data_type: "decimal(18,2)", description: "The sum of those three."}
      - {name: unconfirmed_eur, data_type: "decimal(18,2)", description: "The part that rests on unconfirmed formulas."}
      - {name: billed_eur, data_type: "decimal(18,2)", description: "To units in Ireland."}
      - {name: billed_gbp, data_type: "decimal(18,2)", description: "To units in Northern Ireland."}
