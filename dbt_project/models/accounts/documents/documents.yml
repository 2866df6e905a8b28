models:
  - name: invoices
    description: Every invoice and credit note ever issued to a supplier. A positive amount is owed by the supplier.
    config:
      contract: {enforced: true}
      meta:
        stage: charges
        key: &key [month, participant_id, currency, operator, cancels]
        nullable: &nullable [corrects, cancels, reason]
        cumulative: true
        carries_head: true
        numbered: [invoice_id, FASS-]
        figures: &figures
          documents: count(*)
        explain:
          unit_charges: &account [month, participant_id, currency]
          invoices: *account
    columns: &columns
      - &month {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - &run_type {name: run_type, data_type: varchar, description: '{{ doc("run_type") }}'}
      - &participant_id {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - &currency {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - &document {name: document, data_type: varchar, description: '{{ doc("document") }}'}
      - &month_total {name: month_total, data_type: "decimal(18,2)", description: '{{ doc("month_total") }}'}
      - &invoiced_before {name: invoiced_before, data_type: "decimal(18,2)", description: '{{ doc("invoiced_before") }}'}
      - &net {name: net, data_type: "decimal(18,2)", description: '{{ doc("net") }}'}
      - &vat_pct {name: vat_pct, data_type: "decimal(18,6)", description: '{{ doc("vat_pct") }}'}
      - &vat {name: vat, data_type: "decimal(18,2)", description: '{{ doc("vat") }}'}
      - &gross {name: gross, data_type: "decimal(18,2)", description: '{{ doc("gross") }}'}
      - &invoice_date {name: invoice_date, data_type: date, description: '{{ doc("invoice_date") }}'}
      - &due_date {name: due_date, data_type: date, description: '{{ doc("due_date") }}'}
      - &operator {name: operator, data_type: varchar, description: '{{ doc("operator") }}'}
      - &vat_treatment {name: vat_treatment, data_type: varchar, description: '{{ doc("vat_treatment") }}'}
      - &series {name: series, data_type: varchar, description: '{{ doc("series") }}'}
      - &corrects {name: corrects, data_type: varchar, description: '{{ doc("corrects") }}'}
      - &cancels {name: cancels, data_type: varchar, description: '{{ doc("cancels") }}'}
      - &reason {name: reason, data_type: varchar, description: '{{ doc("reason__reversal") }}'}

  - name: provider_invoices
    description: Every self-billed invoice and credit note for reserve. A positive amount is owed to the provider.
    config:
      contract: {enforced: true}
      meta:
        stage: providers
        key: *key
        nullable: *nullable
        cumulative: true
        carries_head: true
        numbered: [invoice_id, PROV-]
        figures: *figures
        explain:
          provider_payments: >-
            parent.month = this.month and parent.participant_id = this.participant_id
            and (parent.currency = 'GBP') = (this.operator = 'SONI')
          published_rate: this.currency = 'GBP'
          provider_invoices: [month, participant_id, currency, operator]
    columns: *columns

  - name: generator_invoices
    description: Every invoice and credit note for generator charges. A positive amount is owed by the generator.
    config:
      contract: {enforced: true}
      meta:
        stage: generators
        key: *key
        nullable: *nullable
        cumulative: true
        carries_head: true
        numbered: [invoice_id, GEN-]
        figures: *figures
        explain:
          generator_charges: *account
          generator_invoices: *account
    columns: *columns

  - name: cancellations
    description: Every document issued by `semsettle cancel`. Each is also in the table of the one that it reverses.
    config:
      contract: {enforced: true}
      meta:
        stage: cancellation
        key: [month, cancels]
        cumulative: true
        carries_head: true
        numbered: [invoice_id, ""]
        explain:
          invoices: &cancelled parent.invoice_id = this.cancels
          provider_invoices: *cancelled
          generator_invoices: *cancelled
    columns:
      - *month
      - *run_type
      - *participant_id
      - *currency
      - *document
      - *month_total
      - *invoiced_before
      - *net
      - *vat_pct
      - *vat
      - *gross
      - *invoice_date
      - *due_date
      - *operator
      - *vat_treatment
      - *series
      - *corrects
      - *cancels
      - *reason
      - {name: ledger, data_type: varchar, description: '{{ doc("ledger") }}'}
