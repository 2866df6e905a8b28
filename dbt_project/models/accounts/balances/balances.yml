models:
  - name: allocations
    description: Each of the month's movements on a document, or on the money that is on account.
    config:
      contract: {enforced: true}
      meta:
        stage: accounts
        key: [month, operator, participant_id, currency, step]
        nullable: [ledger, invoice_id]
        explain:
          invoices: &named parent.invoice_id = this.invoice_id
          provider_invoices: *named
          generator_invoices: *named
          payments: >-
            parent.payment_id = this.reference or this.kind = 'applied' and parent.participant_id = this.participant_id
            and parent.currency = this.currency and parent.paid_on <= this.date
          write_offs: this.kind = 'write_off' and parent.invoice_id = this.invoice_id
    columns:
      - &month {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - &operator {name: operator, data_type: varchar, description: '{{ doc("operator") }}'}
      - &participant_id {name: participant_id, data_type: varchar, description: '{{ doc("participant_id") }}'}
      - &currency {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: step, data_type: bigint, description: '{{ doc("step__movement") }}'}
      - {name: date, data_type: date, description: '{{ doc("date") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind__movement") }}'}
      - {name: reference, data_type: varchar, description: '{{ doc("reference__movement") }}'}
      - {name: ledger, data_type: varchar, description: '{{ doc("ledger") }}'}
      - {name: invoice_id, data_type: varchar, description: '{{ doc("invoice_id__allocated") }}'}
      - {name: amount, data_type: "decimal(18,2)", description: '{{ doc("amount__movement") }}'}
      - {name: net, data_type: "decimal(18,2)", description: '{{ doc("net__movement") }}'}

  - name: account_balances
    description: Each participant's account with each operator. A positive balance is owed to the operator.
    config:
      contract: {enforced: true}
      meta:
        stage: accounts
        key: [month, operator, participant_id, currency]
        figures:
          balance_eur: sum(closing) filter (currency = 'EUR')
          balance_gbp: sum(closing) filter (currency = 'GBP')
        explain:
          invoices: &held [participant_id, currency]
          provider_invoices: *held
          generator_invoices: *held
          payments: *held
    columns:
      - *month
      - *operator
      - *participant_id
      - *currency
      - {name: opening, data_type: "decimal(18,2)", description: '{{ doc("opening") }}'}
      - {name: invoiced, data_type: "decimal(18,2)", description: '{{ doc("invoiced") }}'}
      - {name: paid, data_type: "decimal(18,2)", description: '{{ doc("paid") }}'}
      - {name: written_off, data_type: "decimal(18,2)", description: '{{ doc("written_off") }}'}
      - {name: closing, data_type: "decimal(18,2)", description: '{{ doc("closing") }}'}
      - {name: on_account, data_type: "decimal(18,2)", description: '{{ doc("on_account") }}'}

  - name: open_items
    description: The documents with something outstanding at the month's end.
    config:
      contract: {enforced: true}
      meta:
        stage: accounts
        key: [month, invoice_id]
        figures:
          open_items: count(*)
          overdue_items: count(*) filter (days_overdue > 0)
        explain:
          invoices: &same_month >-
            parent.month = this.billed_month and parent.participant_id = this.participant_id
            and parent.currency = this.currency
          provider_invoices: *same_month
          generator_invoices: *same_month
          payments: >-
            parent.participant_id = this.participant_id and parent.currency = this.currency
            and coalesce(parent.invoice_id, this.invoice_id) = this.invoice_id
          write_offs: *named
    columns:
      - *month
      - {name: invoice_id, data_type: varchar, description: '{{ doc("invoice_id") }}'}
      - *participant_id
      - *currency
      - {name: due_date, data_type: date, description: '{{ doc("due_date") }}'}
      - {name: outstanding, data_type: "decimal(18,2)", description: '{{ doc("outstanding") }}'}
      - {name: days_overdue, data_type: bigint, description: '{{ doc("days_overdue") }}'}
      - *operator
      - {name: ledger, data_type: varchar, description: '{{ doc("ledger") }}'}
      - {name: billed_month, data_type: varchar, description: '{{ doc("billed_month") }}'}
      - {name: invoiced, data_type: "decimal(18,2)", description: '{{ doc("invoiced__document") }}'}

  - name: postings
    description: The month's movements in double entry, for a general ledger.
    config:
      contract: {enforced: true}
      meta:
        stage: accounts
        key: [month, operator, date, reference, kind, account, participant_id, currency]
    columns:
      - *month
      - *operator
      - {name: date, data_type: date, description: '{{ doc("date") }}'}
      - {name: reference, data_type: varchar, description: '{{ doc("reference__movement") }}'}
      - {name: account, data_type: varchar, description: '{{ doc("account") }}'}
      - *participant_id
      - *currency
      - {name: debit, data_type: "decimal(18,2)", description: '{{ doc("debit") }}'}
      - {name: credit, data_type: "decimal(18,2)", description: '{{ doc("credit") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind__movement") }}'}
