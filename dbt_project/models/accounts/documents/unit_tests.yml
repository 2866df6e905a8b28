unit_tests:
  - name: a_document_is_the_difference_with_the_vat_of_its_jurisdiction
    model: invoices
    description: >-
      NEW owes GBP 11,000 + 920, with 20% VAT. LESS was billed 29,800 and owes 0.50 less, whose VAT of 0.115 rounds away
      from zero. SAME gets nothing, and GONE is credited in full. November's run is indicative, and issues nothing.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          vat_ie_pct,vat_ni_pct,invoice_date_ie,invoice_date_ni,month,run_type
          23,20,2024-04-09,2024-04-10,2023-10,M+4
          23,20,2024-04-09,2024-04-10,2023-11,indicative
      - input: ref('supplier_amounts')
        format: csv
        rows: |
          month,operator,participant_id,currency,owed,documented
          2023-10,SONI,NEW,GBP,11000,0
          2023-10,SONI,NEW,GBP,920,0
          2023-10,EIRGRID,LESS,EUR,29799.50,0
          2023-10,EIRGRID,SAME,EUR,100,0
          2023-11,EIRGRID,SAME,EUR,100,0
      - input: source('sealed', 'invoices')
        format: csv
        rows: |
          month,currency,vat_pct,invoice_id,participant_id,net
          2023-10,EUR,23,FASS-1,LESS,29800
          2023-10,EUR,23,FASS-2,SAME,100
          2023-10,EUR,23,FASS-3,GONE,10
    expect:
      format: csv
      rows: |
        participant_id,document,month_total,invoiced_before,net,vat,gross,invoice_date,corrects
        NEW,invoice,11920,0,11920,2384,14304,2024-04-10,
        LESS,credit_note,29799.50,29800,-0.50,-0.12,-0.62,2024-04-09,FASS-1
        GONE,credit_note,0,10,-10,-2.30,-12.30,2024-04-09,FASS-3

  - name: a_document_with_outdated_vat_is_reversed_and_billed_afresh
    model: invoices
    description: >-
      100 was billed at 21%, and 110 is now owed at 23%. The 121 is reversed, and 110 + 25.30 is billed.
    given:
      - input: source('run', 'request')
        rows:
          - {month: 2023-10, run_type: adhoc, vat_ie_pct: 23, vat_ni_pct: 20, document_series_by_operator: true}
      - input: ref('supplier_amounts')
        rows:
          - {month: 2023-10, operator: EIRGRID, participant_id: A, currency: EUR, owed: 110, documented: 0}
      - input: source('sealed', 'invoices')
        rows:
          - {invoice_id: FASS-1, month: 2023-10, participant_id: A, currency: EUR, net: 100, vat_pct: 21}
    expect:
      format: csv
      rows: |
        series,document,invoiced_before,net,vat_pct,vat,gross,cancels
        FASS-EIRGRID-,credit_note,100,-100,21,-21,-121,FASS-1
        FASS-EIRGRID-,invoice,0,110,23,25.30,135.30,

  - name: each_of_a_northern_providers_amounts_is_converted_and_rounded
    model: provider_amounts
    description: >-
      At 0.8001, 50 is 40.005 and 150 is 120.015, so NORTH is owed 40.01 + 120.02 - 8.00. Converting their sum would
      give 152.02. SOUTH is owed 50 + 150 - 10. A year with no published rate stays in euro. An earlier run's 100,
      stated at 0.8, counts as 80 documented. It is given first, since dbt takes the later of two inputs with one name
      for the model.
    given:
      - input: source('sealed', 'provider_payments')
        rows:
          - {month: 2024-09, participant_id: NORTH, currency: GBP, dassa_eur: 100, rad_eur: 0, compensation_eur: 0}
      - input: ref('provider_payments')
        format: csv
        rows: |
          dassa_eur,rad_eur,compensation_eur,month,participant_id,currency
          50,150,10,2024-09,NORTH,GBP
          50,150,10,2024-09,SOUTH,EUR
          50,150,10,2024-10,NORTH,GBP
      - input: source('run', 'request')
        format: csv
        rows: |
          month,tariff_year,statement_gbp_per_eur
          2024-09,2023/24,0.8
          2024-10,2024/25,
      - input: source('sealed', 'published_rate')
        rows:
          - {tariff_year: 2023/24, gbp_per_eur: 0.8001}
    expect:
      format: csv
      rows: |
        month,participant_id,operator,currency,owed,documented
        2024-09,NORTH,SONI,GBP,152.03,0
        2024-09,NORTH,SONI,GBP,0,80
        2024-09,SOUTH,EIRGRID,EUR,190,0
        2024-10,NORTH,SONI,EUR,190,0

  - name: a_provider_is_billed_vat_only_if_the_treatment_is_standard
    model: provider_invoices
    description: >-
      Of October's 100, 40 counts as documented, which leaves 60 with 13.80 of VAT. November's is reverse charged.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          run_type,vat_ie_pct,vat_ni_pct,month,provider_vat
          initial,23,20,2023-10,standard
          initial,23,20,2023-11,reverse_charge
      - input: ref('provider_amounts')
        format: csv
        rows: |
          operator,participant_id,currency,month,owed,documented
          EIRGRID,A,EUR,2023-10,100,40
          EIRGRID,A,EUR,2023-11,100,0
      - input: source('sealed', 'provider_invoices')
        rows: []
    expect:
      format: csv
      rows: |
        month,series,net,vat_treatment,vat,gross
        2023-10,PROV-,60,standard,13.80,73.80
        2023-11,PROV-,100,reverse_charge,0,100

  - name: a_generator_is_billed_vat_only_if_the_treatment_is_standard
    model: generator_invoices
    description: >-
      October's GBP 0.13 bears 0.026 of VAT, which is 0.03. November's is reverse charged.
    given:
      - input: source('run', 'request')
        format: csv
        rows: |
          run_type,vat_ie_pct,vat_ni_pct,month,generator_vat
          initial,23,20,2023-10,standard
          initial,23,20,2023-11,reverse_charge
      - input: ref('generator_amounts')
        format: csv
        rows: |
          operator,participant_id,currency,owed,documented,month
          SONI,A,GBP,0.13,0,2023-10
          SONI,A,GBP,0.13,0,2023-11
      - input: source('sealed', 'generator_invoices')
        rows: []
    expect:
      format: csv
      rows: |
        month,series,net,vat,gross
        2023-10,GEN-,0.13,0.03,0.16
        2023-11,GEN-,0.13,0,0.13

  - name: a_cancellation_is_the_exact_reverse
    model: cancellations
    description: >-
      100 was invoiced and 0.50 credited, so 99.50 stands. Cancelling the credit note bills its 0.50 and 0.12 of VAT
      again.
    given:
      - input: source('run', 'request')
        rows:
          - {document: FASS-0000002, run_date: "2024-05-01"}
      - input: source('sealed', 'invoices')
        format: csv
        rows: |
          month,participant_id,currency,run_id,invoice_id,invoiced_before,net,vat,gross
          2023-10,A,EUR,1,FASS-0000001,0,100,23,123
          2023-10,A,EUR,2,FASS-0000002,100,-0.50,-0.12,-0.62
      - input: source('sealed', 'generator_invoices')
        rows: []
      - input: source('sealed', 'provider_invoices')
        rows: []
    expect:
      format: csv
      rows: |
        document,invoiced_before,month_total,net,vat,gross,due_date,series,cancels
        invoice,99.50,100,0.50,0.12,0.62,2024-05-01,FASS-,FASS-0000002
