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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("basis__receipts") }}'}
      - {name: billed_month, data_type: varchar, description: '{{ doc("billed_month") }}'}
      - {name: billed_eur, data_type: "decimal(18,2)", description: '{{ doc("billed_eur__receipts") }}'}
      - {name: billed_gbp, data_type: "decimal(18,2)", description: '{{ doc("billed_gbp__receipts") }}'}
      - {name: gbp_per_eur, data_type: "decimal(18,6)", description: '{{ doc("gbp_per_eur") }}'}
      - {name: received_eur, data_type: "decimal(18,2)", description: '{{ doc("received_eur") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: cost_month, data_type: varchar, description: '{{ doc("cost_month") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id__payee") }}'}
      - {name: due_eur, data_type: "decimal(18,2)", description: '{{ doc("due_eur__cost") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: receipts_eur, data_type: "decimal(18,2)", description: '{{ doc("receipts_eur") }}'}
      - {name: due_eur, data_type: "decimal(18,2)", description: '{{ doc("due_eur") }}'}
      - {name: paid_eur, data_type: "decimal(18,2)", description: '{{ doc("paid_eur") }}'}
      - {name: facility_drawn_eur, data_type: "decimal(18,2)", description: '{{ doc("facility_drawn_eur") }}'}
      - {name: deferred_eur, data_type: "decimal(18,2)", description: '{{ doc("deferred_eur") }}'}
      - {name: cash_eur, data_type: "decimal(18,2)", description: '{{ doc("cash_eur") }}'}
      - {name: repaid_eur, data_type: "decimal(18,2)", description: '{{ doc("repaid_eur") }}'}
      - {name: opening_drawn_eur, data_type: "decimal(18,2)", description: '{{ doc("opening_drawn_eur") }}'}
      - {name: opening_deferred_eur, data_type: "decimal(18,2)", description: '{{ doc("opening_deferred_eur") }}'}
      - {name: opening_cash_eur, data_type: "decimal(18,2)", description: '{{ doc("opening_cash_eur") }}'}
      - {name: facility_limit_eur, data_type: "decimal(18,2)", description: '{{ doc("facility_limit_eur") }}'}
      - {name: payment_date, data_type: date, description: '{{ doc("payment_date") }}'}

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
      - {name: month, data_type: varchar, description: '{{ doc("month") }}'}
      - {name: participant_id, data_type: varchar, description: '{{ doc("participant_id__payee") }}'}
      - {name: due_eur, data_type: "decimal(18,2)", description: '{{ doc("due_eur") }}'}
      - {name: paid_eur, data_type: "decimal(18,2)", description: '{{ doc("paid_eur") }}'}
      - {name: repaid_eur, data_type: "decimal(18,2)", description: '{{ doc("repaid_eur") }}'}
      - {name: outstanding_eur, data_type: "decimal(18,2)", description: '{{ doc("deferred_eur") }}'}
      - {name: opening_eur, data_type: "decimal(18,2)", description: '{{ doc("opening_deferred_eur") }}'}
      - {name: received_eur, data_type: "decimal(18,2)", description: '{{ doc("received_eur__payee") }}'}
