unit_tests:
  - name: money_belongs_to_the_first_payday_that_it_reaches
    model: receipt_lines
    description: >-
      October's invoice of 100 is taken as paid, and counts in October. Its credit note of GBP 8 is dated after
      October's payday, so counts in December. Payments are recorded from January, which takes the 150 paid on its
      payday and loses the 30 of October's that is written off. The 50 paid a day later has no month yet.
    given:
      - input: source('run', 'request')
        rows:
          - {month: 2024-01, payment_date: "2024-03-22", fass_go_live: "2023-10-01", payments_recorded_from: 2024-01}
      - input: source('sealed', 'cash_position')
        format: csv
        rows: |
          month,payment_date
          2023-10,2023-12-20
          2023-12,2024-02-21
      - input: source('sealed', 'invoices')
        format: csv
        rows: |
          invoice_id,run_type
          FASS-1,initial
          FASS-2,adhoc
          FASS-3,initial
      - input: ref('movements')
        format: csv
        rows: |
          invoice_id,billed_month,is_assumed_paid,kind,day,currency,net
          FASS-1,2023-10,true,document,2023-12-05,EUR,100
          FASS-1,2023-10,true,assumed,2023-12-19,EUR,-70
          FASS-1,2023-10,true,write_off,2024-02-01,EUR,-30
          FASS-2,2023-10,true,document,2023-12-28,GBP,-8
          FASS-3,2024-01,false,document,2024-03-07,EUR,200
          FASS-3,2024-01,false,payment,2024-03-22,EUR,-150
          FASS-3,2024-01,false,payment,2024-03-23,EUR,-50
    expect:
      format: csv
      rows: |
        month,basis,billed_month,billed_eur,billed_gbp
        2023-10,initial,2023-10,100,0
        2023-12,resettlement,2023-10,0,-8
        2024-01,initial,2023-10,-30,0
        2024-01,payments,2024-01,150,0
        ,payments,2024-01,50,0

  - name: sterling_counts_at_the_rate_of_the_year_that_was_billed
    model: supplier_receipts
    description: >-
      29,800 + 11,920 / 0.8001 = 44,698.14. A correction of GBP -9 to the year before is -9 / 0.9 = -10. November has a
      receipts row, which takes the place of its invoices.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          month
          2023-10
          2023-11
      - input: source('inputs', 'receipts')
        rows:
          - {month: 2023-11, received_eur: 5}
      - input: ref('receipt_lines')
        format: csv
        rows: |
          month,basis,billed_month,billed_eur,billed_gbp
          2023-10,initial,2023-10,29800,11920
          2023-10,resettlement,2023-09,0,-9
          2023-11,initial,2023-11,14400,0
          2023-12,initial,2023-12,14880,0
      - input: source('sealed', 'published_rate')
        format: csv
        rows: |
          tariff_year,gbp_per_eur
          2022/23,0.9
          2023/24,0.8001
    expect:
      format: csv
      rows: |
        month,basis,received_eur
        2023-10,initial,44698.14
        2023-10,resettlement,-10
        2023-11,receipts,5

  - name: a_restated_cost_falls_due_by_the_difference
    model: provider_dues
    description: >-
      October is closed, and keeps the dues that it had. Its costs are now 67 and 38 where they were 60 and 40, so
      December owes 7 and -2 for it. December's own cost is 100 less 10 of compensation. September is before go-live.
    given:
      - input: ref('cash_months')
        format: csv
        rows: |
          first_month,month,month_before,is_closed,takes_restatements
          2023-10,2023-10,2023-09,true,false
          2023-10,2023-12,2023-11,false,true
      - input: ref('cost_lines')
        format: csv
        rows: |
          month,participant_id,cost_eur
          2023-09,A,999
          2023-10,A,67
          2023-10,B,38
          2023-11,A,50
          2023-12,A,100
          2023-12,A,-10
      - input: source('sealed', 'provider_dues')
        format: csv
        rows: |
          month,cost_month,participant_id,due_eur
          2023-10,2023-10,A,60
          2023-10,2023-10,B,40
          2023-11,2023-11,A,50
    expect:
      format: csv
      rows: |
        month,cost_month,participant_id,due_eur
        2023-10,2023-10,A,60
        2023-10,2023-10,B,40
        2023-12,2023-10,A,7
        2023-12,2023-10,B,-2
        2023-12,2023-12,A,90

  - name: dues_are_netted_and_a_negative_due_is_a_receipt
    model: payee_claims
    description: >-
      A is due 90 + 7.01 and brings forward 18. B's 3 - 5 is a receipt of 2. GONE has only arrears, and PAID has
      nothing.
    given:
      - input: ref('provider_dues')
        format: csv
        rows: |
          month,participant_id,due_eur
          2023-12,A,90
          2023-12,A,7.01
          2023-12,B,3
          2023-12,B,-5
      - input: ref('cash_months')
        rows:
          - {month: 2023-12, month_before: 2023-11, opens_from_sealed: true}
      - input: source('sealed', 'deferrals')
        format: csv
        rows: |
          month,participant_id,outstanding_eur
          2023-10,A,99
          2023-11,A,18
          2023-11,GONE,0.01
          2023-11,PAID,0
    expect:
      format: csv
      rows: |
        participant_id,due,received,brought_forward
        A,9701,0,1800
        B,0,200,0
        GONE,0,0,1

  - name: only_the_first_month_of_a_pass_opens_with_sealed_balances
    model: cash_flows
    description: >-
      December receives 150.01 + 10 from suppliers and 2 from a payee, and owes 60 + 40. It opens with November's
      balances. January has nothing of its own, and leaves its opening to the waterfall.
    given:
      - input: ref('cash_months')
        format: csv
        rows: |
          month,month_before,facility_limit_eur,opens_from_sealed
          2023-12,2023-11,50,true
          2024-01,2023-12,,false
      - input: ref('supplier_receipts')
        format: csv
        rows: |
          month,received_eur
          2023-12,150.01
          2023-12,10
      - input: ref('payee_claims')
        format: csv
        rows: |
          month,due,received
          2023-12,6000,0
          2023-12,4000,0
          2023-12,0,200
      - input: source('sealed', 'cash_position')
        format: csv
        rows: |
          month,cash_eur,facility_drawn_eur,deferred_eur
          2023-11,0.07,50,30
          2023-12,1,1,1
    expect:
      format: csv
      rows: |
        month,receipts,due,facility_limit,cash,drawn,deferred
        2023-12,16201,10000,5000,7,5000,3000
        2024-01,0,0,0,0,0,0

  - name: the_waterfalls_cents_are_shown_in_euro
    model: cash_position
    description: >-
      In November 10.01 in hand, 10 received and 50 drawn pay 70.01 of the 100 due, and 29.99 is deferred. In December
      60 is over, of which 50 clears the facility and 10 goes to arrears.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          month
          2023-11
          2023-12
      - input: ref('cash_months')
        format: csv
        rows: |
          month
          2023-11
          2023-12
      - input: ref('cash_flows')
        format: csv
        rows: |
          month,receipts,due
          2023-11,1000,10000
          2023-12,16000,10000
      - input: ref('waterfall')
        format: csv
        rows: |
          month,opening_cash,opening_drawn,opening_deferred,paid,repaid,cash,drawn,deferred
          2023-11,1001,0,0,7001,0,0,5000,2999
          2023-12,0,5000,2999,10000,1000,0,0,1999
    expect:
      format: csv
      rows: |
        month,opening_cash_eur,receipts_eur,due_eur,paid_eur,repaid_eur,facility_drawn_eur,deferred_eur,cash_eur
        2023-11,10.01,10,100,70.01,0,50,29.99,0
        2023-12,0,160,100,100,10,0,19.99,0

  - name: each_payees_share_is_set_beside_its_claim
    model: deferrals
    description: >-
      A is paid 42 of 60, so 18 is outstanding. Costs with no payee keep their own claim. GONE has no new dues, and is
      repaid 0.03 of its 0.10.
    given:
      - input: ref('payee_shares')
        format: csv
        rows: |
          month,participant_id,opening,paid,repaid,outstanding
          2023-11,A,0,4200,0,1800
          2023-11,,0,2800,0,1200
          2023-11,GONE,10,0,3,7
      - input: ref('payee_claims')
        format: csv
        rows: |
          month,participant_id,due,received
          2023-11,A,6000,0
          2023-11,,4000,0
    expect:
      format: csv
      rows: |
        participant_id,opening_eur,due_eur,paid_eur,repaid_eur,outstanding_eur
        A,0,60,42,0,18
        ,0,40,28,0,12
        GONE,0.10,0,0,0.03,0.07
