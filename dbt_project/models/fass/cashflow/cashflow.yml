models:
  - name: supplier_receipts
    description: What suppliers paid for a month's waterfall, net of VAT.
    config:
      contract: {enforced: true}
      meta:
        stage: cashflow
        key: [month, basis, billed_month]
        nullable: [billed_eur, billed_gbp, gbp_per_eur]
        explain:
          invoices: >-
            parent.month = this.billed_month and case this.basis when 'initial' then parent.run_type = 'initial'
            when 'resettlement' then parent.run_type != 'initial' when 'payments' then true end
          payments: this.basis = 'payments' and strftime(parent.paid_on, '%Y-%m') >= this.month
          write_offs: this.basis != 'receipts'
          provider_invoices: false
          generator_invoices: false
          cash_position: false
          published_rate: >-
            this.basis != 'receipts'
            and parent.tariff_year[:4]::integer = year((this.billed_month || '-01')::date - interval 9 month)
    columns:
      - {name: month, data_type: varchar}
      - {name: basis, data_type: varchar, description: "receipts or payments, or else documents taken as paid: initial or resettlement."}
      - {name: billed_month, data_type: varchar, description: "The month that the documents are for."}
      - {name: billed_eur, data_type: "decimal(18,2)"}
      - {name: billed_gbp, data_type: "decimal(18,2)"}
      - {name: gbp_per_eur, data_type: "decimal(18,6)"}
      - {name: received_eur, data_type: "decimal(18,2)"}

  - name: provider_dues
    description: What falls due to each payee in a month, by the month of the cost.
    config:
      contract: {enforced: true}
      meta:
        stage: cashflow
        key: [month, cost_month, participant_id]
        nullable: [participant_id]
        assumption: Compensation counts as received when it is billed.
        explain:
          outturn_costs: &of_the_cost >-
            parent.month = this.cost_month and parent.participant_id is not distinct from this.participant_id
          provider_payments: *of_the_cost
          auction_days: false
          provider_dues: >-
            parent.cost_month = this.cost_month and parent.month <= this.month
            and parent.participant_id is not distinct from this.participant_id
    columns:
      - {name: month, data_type: varchar}
      - {name: cost_month, data_type: varchar, description: "An earlier month marks a restatement."}
      - {name: participant_id, data_type: varchar, description: "Blank for the costs that name no payee."}
      - {name: due_eur, data_type: "decimal(18,2)"}

  - name: cash_position
    description: The system operators' cash, facility and arrears, month by month.
    config:
      contract: {enforced: true}
      meta:
        stage: cashflow
        key: [month]
        nullable: [facility_limit_eur]
        assumption: The two system operators' working capital facilities are pooled.
        explain:
          cash_position: &month_before parent.month = strftime((this.month || '-01')::date - 1, '%Y-%m')
          deferrals: false
        figures:
          receipts_eur: sum(receipts_eur)
          due_eur: sum(due_eur)
          facility_drawn_eur: sum(facility_drawn_eur)
          deferred_eur: sum(deferred_eur)
          cash_eur: sum(cash_eur)
    columns:
      - {name: month, data_type: varchar}
      - {name: receipts_eur, data_type: "decimal(18,2)", description: "From suppliers, and payees' negative dues."}
      - {name: due_eur, data_type: "decimal(18,2)"}
      - {name: paid_eur, data_type: "decimal(18,2)", description: "Against the month's own dues."}
      - {name: facility_drawn_eur, data_type: "decimal(18,2)", description: "The closing balance."}
      - {name: deferred_eur, data_type: "decimal(18,2)", description: "The closing balance of arrears."}
      - {name: cash_eur, data_type: "decimal(18,2)", description: "The closing balance."}
      - {name: repaid_eur, data_type: "decimal(18,2)", description: "Against arrears."}
      - {name: opening_drawn_eur, data_type: "decimal(18,2)"}
      - {name: opening_deferred_eur, data_type: "decimal(18,2)"}
      - {name: opening_cash_eur, data_type: "decimal(18,2)"}
      - {name: facility_limit_eur, data_type: "decimal(18,2)"}
      - {name: payment_date, data_type: date, description: "When providers are paid."}

  - name: deferrals
    description: What each payee was due, paid and is still owed.
    config:
      contract: {enforced: true}
      meta:
        stage: cashflow
        key: [month, participant_id]
        nullable: [participant_id]
        explain:
          cash_position: *month_before
          provider_dues: [month]
    columns:
      - {name: month, data_type: varchar}
      - {name: participant_id, data_type: varchar, description: "Blank for the costs that name no payee."}
      - {name: due_eur, data_type: "decimal(18,2)"}
      - {name: paid_eur, data_type: "decimal(18,2)", description: "Against the month's own due."}
      - {name: repaid_eur, data_type: "decimal(18,2)", description: "Against arrears."}
      - {name: outstanding_eur, data_type: "decimal(18,2)", description: "Arrears at the month's end."}
      - {name: opening_eur, data_type: "decimal(18,2)", description: "Arrears at its start."}
      - {name: received_eur, data_type: "decimal(18,2)", description: "A negative due, which is a receipt."}
