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
      - &month {name: month, data_type: varchar}
      - &operator {name: operator, data_type: varchar, description: "EIRGRID or SONI."}
      - &participant_id {name: participant_id, data_type: varchar}
      - &currency {name: currency, data_type: varchar}
      - {name: step, data_type: bigint, description: "Its place among all the account's movements."}
      - {name: date, data_type: date}
      - {name: kind, data_type: varchar, description: "document, payment, applied, assumed, offset or write_off."}
      - {name: reference, data_type: varchar, description: "The document or payment that caused it."}
      - {name: ledger, data_type: varchar, description: "The document's table."}
      - {name: invoice_id, data_type: varchar, description: "Blank for money on account."}
      - {name: amount, data_type: "decimal(18,2)", description: "With VAT. Positive adds to what the participant owes."}
      - {name: net, data_type: "decimal(18,2)", description: "The same without VAT."}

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
      - {name: opening, data_type: "decimal(18,2)"}
      - {name: invoiced, data_type: "decimal(18,2)"}
      - {name: paid, data_type: "decimal(18,2)", description: "Received less paid out, with what is assumed paid."}
      - {name: written_off, data_type: "decimal(18,2)", description: "Less what was recovered or credited."}
      - {name: closing, data_type: "decimal(18,2)"}
      - {name: on_account, data_type: "decimal(18,2)", description: "Received, and not yet put to a document."}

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
      - {name: invoice_id, data_type: varchar}
      - *participant_id
      - *currency
      - {name: due_date, data_type: date}
      - {name: outstanding, data_type: "decimal(18,2)", description: "With VAT. Negative is owed by the operator."}
      - {name: days_overdue, data_type: bigint}
      - *operator
      - {name: ledger, data_type: varchar, description: "The document's table."}
      - {name: billed_month, data_type: varchar, description: "The month that the document is for."}
      - {name: invoiced, data_type: "decimal(18,2)", description: "Its whole amount, with the same sign."}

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
      - {name: date, data_type: date}
      - {name: reference, data_type: varchar, description: "The document or payment."}
      - {name: account, data_type: varchar}
      - *participant_id
      - *currency
      - {name: debit, data_type: "decimal(18,2)"}
      - {name: credit, data_type: "decimal(18,2)"}
      - {name: kind, data_type: varchar, description: "As in allocations."}
