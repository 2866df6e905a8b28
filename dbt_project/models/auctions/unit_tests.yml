unit_tests:
  - name: the_trading_day_turns_at_eleven_local_time
    model: auction_periods
    description: >-
      The month is cut to two half-hours of summer time. That of 22:30 on 10 July was auctioned on the 9th, and that of
      23:00 on the 10th. The gates are 14:30 and 15:30 local time, an hour earlier in UTC. Trading closes 60 minutes
      ahead.
    given:
      - input: source('run', 'request')
        rows:
          - {month: 2024-07, starts_at: "2024-07-10T21:30:00Z", ends_at: "2024-07-10T22:30:00Z"}
      - input: source('run', 'settings')
        rows:
          - day: "2024-07-10"
            trading_day_start_minutes: 1380
            dassa_gate_minutes: 930
            rad_gate_minutes: 870
            trading_close_minutes: 60
    expect:
      format: csv
      rows: |
        period_start,rad_gate,dassa_gate,trading_closes_at,trading_day
        2024-07-10T21:30:00Z,2024-07-09T13:30:00Z,2024-07-09T14:30:00Z,2024-07-10T20:30:00Z,2024-07-10
        2024-07-10T22:00:00Z,2024-07-10T13:30:00Z,2024-07-10T14:30:00Z,2024-07-10T21:00:00Z,2024-07-11

  - name: the_need_in_real_time_is_the_day_ahead_one_unless_given
    model: dassa_needs
    description: >-
      Section 10.1 needs 60 MW at both times. 20.0005 MW counts as 20.001, and a need of 0 in real time is kept.
    given:
      - input: source('inputs', 'requirements')
        format: csv
        rows: |
          product,period_start,zone,dassa_mw,realtime_mw
          POR,2024-01-10T12:00:00Z,ALL,60,
          POR,2024-01-10T12:00:00Z,NI,20.0005,0
      - &period
        input: ref('auction_periods')
        rows:
          - {month: 2024-01, day: "2024-01-10", period_start: "2024-01-10T12:00:00Z"}
    expect:
      format: csv
      rows: |
        zone,required_mw,realtime_mw
        ALL,60,60
        NI,20.001,0

  - name: a_qualification_lasts_to_its_end_or_until_the_next
    model: qualified_days
    description: >-
      A's 30 MW gives way to 20.0005, which counts as 20.001, on the 11th. B's ends on the 10th.
    given:
      - input: ref('auction_periods')
        format: csv
        rows: |
          month,trading_day
          2024-01,2024-01-10
          2024-01,2024-01-11
      - input: source('inputs', 'qualifications')
        format: csv
        rows: |
          product,unit_id,valid_from,valid_to,qualified_mw
          POR,A,2023-01-01,,30
          POR,A,2024-01-11,,20.0005
          POR,B,2023-01-01,2024-01-10,5
    expect:
      format: csv
      rows: |
        day,unit_id,qualified_mw
        2024-01-10,A,30
        2024-01-11,A,20.001
        2024-01-10,B,5

  - name: a_curve_is_screened_at_each_limit
    model: screened_curves
    description: >-
      With at most two steps between 0 and 100, VALID is at every limit: the gate, the floor, the cap and its qualified
      30 MW. Each of the others is just past one.
    given:
      - input: source('inputs', 'offers')
        format: csv
        rows: |
          market,product,period_start,quality,unit_id,submitted_at,step,price_eur_mw,quantity_mw
          dassa,POR,2024-01-10T12:00:00Z,static,VALID,2024-01-09T15:30:00Z,2,100,30
          dassa,POR,2024-01-10T12:00:00Z,static,VALID,2024-01-09T15:30:00Z,1,0,30
          dassa,POR,2024-01-10T12:00:00Z,static,LATE,2024-01-09T15:31:00Z,1,1,1
          dassa,POR,2024-01-10T12:00:00Z,static,LONG,,1,1,1
          dassa,POR,2024-01-10T12:00:00Z,static,LONG,,2,1,2
          dassa,POR,2024-01-10T12:00:00Z,static,LONG,,3,1,3
          dassa,POR,2024-01-10T12:00:00Z,static,CHEAPER,,1,2,1
          dassa,POR,2024-01-10T12:00:00Z,static,CHEAPER,,2,1.99,2
          dassa,POR,2024-01-10T12:00:00Z,static,LESS,,1,1,2
          dassa,POR,2024-01-10T12:00:00Z,static,LESS,,2,1,1.999
          dassa,POR,2024-01-10T12:00:00Z,static,LOW,,1,-0.01,1
          dassa,POR,2024-01-10T12:00:00Z,static,HIGH,,1,100.01,1
          dassa,POR,2024-01-10T12:00:00Z,static,OVER,,1,1,30.001
      - input: ref('auction_periods')
        rows:
          - trading_day: "2024-01-10"
            period_start: "2024-01-10T12:00:00Z"
            dassa_gate: "2024-01-09T15:30:00Z"
            rad_gate: "2024-01-09T14:30:00Z"
            offer_max_steps: 2
            offer_floor_eur_mw: 0
            offer_cap_eur_mw: 100
      - input: ref('dassa_needs')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z"}
      - input: ref('registrations')
        format: csv
        rows: |
          starts_at,ends_at,unit_id
          2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,VALID
          2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,OVER
      - input: ref('qualified_days')
        format: csv
        rows: |
          day,product,quality,qualified_mw,unit_id
          2024-01-10,POR,static,30,VALID
          2024-01-10,POR,static,30,OVER
    expect:
      format: csv
      rows: |
        unit_id,fault
        VALID,
        LATE,late
        LONG,too_many_steps
        CHEAPER,price_falls
        LESS,quantity_falls
        LOW,below_floor
        HIGH,above_cap
        OVER,above_qualified

  - name: the_last_valid_curve_stands
    model: offer_curves
    description: >-
      The DASSA curve of 15:00 replaces that of 14:00, and the late one replaces nothing. The RAD curve stands apart.
    given:
      - input: ref('screened_curves')
        format: csv
        rows: |
          unit_id,product,period_start,market,submitted_at,total_mw,fault
          A,POR,2024-01-10T12:00:00Z,dassa,2024-01-09T14:00:00Z,10,
          A,POR,2024-01-10T12:00:00Z,dassa,2024-01-09T15:00:00Z,20,
          A,POR,2024-01-10T12:00:00Z,dassa,2024-01-09T16:00:00Z,30,late
          A,POR,2024-01-10T12:00:00Z,rad,2024-01-09T14:00:00Z,40,
    expect:
      format: csv
      rows: |
        market,total_mw,reason
        dassa,20,
        dassa,30,late
        rad,40,

  - name: only_curves_with_a_fault_are_listed
    model: rejected_offers
    description: >-
      B's curve was late, and is listed with where it came from. A's stands.
    given:
      - input: ref('offer_curves')
        format: csv
        rows: |
          period_start,load_id,unit_id,source_line,reason
          2024-01-10T12:00:00Z,7,A,2,
          2024-01-10T12:00:00Z,7,B,3,late
      - *period
    expect:
      rows:
        - {month: 2024-01, unit_id: B, reason: late, origin: "load 7, line 3"}

  - name: a_step_offers_what_it_adds_to_the_one_before
    model: offer_steps
    description: >-
      Cumulative quantities of 10, 25.0005 and 25.001 MW offer 10, 15.001 and nothing. A rejected curve offers none.
    given:
      - input: ref('offer_curves')
        rows:
          - {unit_id: A, step_numbers: "[1, 2, 3]", quantities: "[10, 25.0005, 25.001]"}
          - {unit_id: B, step_numbers: "[1]", quantities: "[99]", reason: price_falls}
    expect:
      format: csv
      rows: |
        unit_id,step,from_mw,to_mw,offered_mw
        A,1,0,10,10
        A,2,10,25.001,15.001
        A,3,25.001,25.001,0

  - name: the_merit_orders_of_the_first_example
    model: merit_order
    description: >-
      Section 10.1: the DASSA takes 30, 20 and 10 of C's 25 MW, and the RAD 5 of C's remaining 10.
    given:
      - &dassa_cleared
        input: ref('dassa_clearing')
        rows:
          - product: POR
            period_start: "2024-01-10T12:00:00Z"
            steps: >-
              [{unit_id: A, step: 1, price_micro_eur: 2500000, offered_kw: 30000, accepted_kw: 30000},
              {unit_id: B, step: 1, price_micro_eur: 4500000, offered_kw: 20000, accepted_kw: 20000},
              {unit_id: C, step: 1, price_micro_eur: 5000000, offered_kw: 25000, accepted_kw: 10000}]
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 5000000}]
      - &rad_cleared
        input: ref('rad_clearing')
        rows:
          - product: POR
            period_start: "2024-01-10T12:00:00Z"
            steps: >-
              [{unit_id: C, step: 1, price_micro_eur: 1000000, offered_kw: 10000, accepted_kw: 5000}]
      - *period
    expect:
      format: csv
      rows: |
        market,place,unit_id,price_eur_mw,offered_mw,accepted_mw
        dassa,1,A,2.5,30,30
        dassa,2,B,4.5,20,20
        dassa,3,C,5,25,10
        rad,1,C,1,10,5

  - name: the_platforms_price_takes_the_place_of_the_cleared_one
    model: dassa_prices
    description: >-
      POR cleared at 5, as in section 10.1. SOR cleared here at 3.75, but the platform ran it, at 4.
    given:
      - input: ref('dassa_clearing')
        rows:
          - period_start: "2024-01-10T12:00:00Z"
            product: POR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 5000000}]
          - period_start: "2024-01-10T12:00:00Z"
            product: SOR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 3750000}]
      - input: ref('platform_auctions')
        format: csv
        rows: |
          period_start,market,product
          2024-01-10T12:00:00Z,dassa,SOR
          2024-01-10T12:00:00Z,rad,POR
      - input: source('inputs', 'platform_prices')
        format: csv
        rows: |
          period_start,zone,quality,market,product,price_eur_mw
          2024-01-10T12:00:00Z,IE,static,dassa,SOR,4
          2024-01-10T12:00:00Z,IE,static,rad,POR,1
    expect:
      format: csv
      rows: |
        product,price_eur_mw
        POR,5
        SOR,4

  - name: every_award_takes_the_clearing_price
    model: dassa_awards
    description: >-
      Section 10.1: A, B and C clear 30, 20 and 10 MW, all at 5.
    given:
      - *dassa_cleared
      - input: ref('dassa_prices')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z", zone: IE, quality: static, price_eur_mw: 5}
      - input: ref('platform_auctions')
        rows: []
      - input: ref('platform_orders')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,cleared_mw,cleared_eur_mw
        A,30,5
        B,20,5
        C,10,5

  - name: an_award_needs_a_registered_unit_and_a_price
    model: platform_orders
    description: >-
      A takes the quality of its standing offer. B has no offer, so is static, which the platform did not price. C is
      not registered, and D's award of nothing is no award.
    given:
      - input: source('inputs', 'platform_awards')
        format: csv
        rows: |
          market,product,period_start,unit_id,awarded_mw
          dassa,POR,2024-01-10T12:00:00Z,A,30.0005
          dassa,POR,2024-01-10T12:00:00Z,B,20
          dassa,POR,2024-01-10T12:00:00Z,C,10
          dassa,POR,2024-01-10T12:00:00Z,D,0
      - *period
      - input: ref('offer_curves')
        rows:
          - {market: dassa, product: POR, period_start: "2024-01-10T12:00:00Z", unit_id: A, quality: dynamic}
      - &registered
        input: ref('registrations')
        format: csv
        rows: |
          jurisdiction,currency,starts_at,ends_at,unit_id
          IE,EUR,2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,A
          IE,EUR,2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,B
      - input: ref('dassa_needs')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z"}
      - input: source('inputs', 'platform_prices')
        rows:
          - market: dassa
            product: POR
            period_start: "2024-01-10T12:00:00Z"
            zone: IE
            quality: dynamic
            price_eur_mw: 5
    expect:
      format: csv
      rows: |
        unit_id,quality,awarded_mw,reason
        A,dynamic,30.001,
        B,static,20,no_price
        C,static,10,not_registered

  - name: a_late_order_amends_nothing
    model: trade_orders
    description: >-
      Trading closes at 11:00. A's order of that minute amends its earlier one, and the one a minute later is left out.
      B's second order has an id of its own, so both stand. C is not registered.
    given:
      - input: source('inputs', 'trades')
        format: csv
        rows: |
          product,period_start,load_id,side,unit_id,order_id,quantity_mw,submitted_at
          POR,2024-01-10T12:00:00Z,1,sell,A,1,5,2024-01-10T10:00:00Z
          POR,2024-01-10T12:00:00Z,1,sell,A,1,10,2024-01-10T11:00:00Z
          POR,2024-01-10T12:00:00Z,1,sell,A,1,15,2024-01-10T11:01:00Z
          POR,2024-01-10T12:00:00Z,1,buy,B,1,1,2024-01-10T10:00:00Z
          POR,2024-01-10T12:00:00Z,1,buy,B,2,2,2024-01-10T10:30:00Z
          POR,2024-01-10T12:00:00Z,1,buy,C,1,25,2024-01-10T10:00:00Z
      - input: ref('auction_periods')
        rows:
          - {period_start: "2024-01-10T12:00:00Z", trading_closes_at: "2024-01-10T11:00:00Z"}
      - *registered
      - input: source('inputs', 'bilateral_trades')
        rows: []
      - input: ref('offer_curves')
        rows: []
      - input: ref('platform_orders')
        rows: []
      - input: ref('qualified_days')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,quantity_mw,reason
        A,5,amended
        A,10,
        A,15,late
        B,1,
        B,2,
        C,25,not_registered

  - name: a_load_that_adds_a_time_or_an_id_replaces_the_row
    model: trade_orders
    description: >-
      The second load gives the trade with G a time and an id, that with B a late time, that with C an id, and that with
      D an id and no time. Each is listed once. E's has another time as well as an id, and F's came in the same load, so
      those are second trades.
    given:
      - input: source('inputs', 'bilateral_trades')
        format: csv
        rows: |
          product,period_start,seller_id,buyer_id,load_id,quantity_mw,submitted_at,order_id
          POR,2024-01-10T12:00:00Z,A,G,1,1,,
          POR,2024-01-10T12:00:00Z,A,G,2,2,2024-01-10T10:00:00Z,x
          POR,2024-01-10T12:00:00Z,A,B,1,3,,
          POR,2024-01-10T12:00:00Z,A,B,2,4,2024-01-10T11:01:00Z,
          POR,2024-01-10T12:00:00Z,A,C,1,5,2024-01-10T10:00:00Z,
          POR,2024-01-10T12:00:00Z,A,C,2,6,2024-01-10T10:00:00Z,x
          POR,2024-01-10T12:00:00Z,A,D,1,7,2024-01-10T10:00:00Z,
          POR,2024-01-10T12:00:00Z,A,D,2,8,,x
          POR,2024-01-10T12:00:00Z,A,E,1,9,2024-01-10T10:00:00Z,
          POR,2024-01-10T12:00:00Z,A,E,2,10,2024-01-10T10:30:00Z,x
          POR,2024-01-10T12:00:00Z,A,F,1,11,,
          POR,2024-01-10T12:00:00Z,A,F,1,12,,x
      - input: source('inputs', 'trades')
        rows: []
      - input: ref('auction_periods')
        rows:
          - {period_start: "2024-01-10T12:00:00Z", trading_closes_at: "2024-01-10T11:00:00Z"}
      - *registered
      - input: ref('offer_curves')
        rows: []
      - input: ref('platform_orders')
        rows: []
      - input: ref('qualified_days')
        rows: []
    expect:
      format: csv
      rows: |
        buyer_id,quantity_mw
        G,2
        B,4
        C,6
        D,8
        E,9
        E,10
        F,11
        F,12

  - name: the_trade_of_the_second_example
    model: matched_trades
    description: >-
      Section 10.2: A sells 10 MW to C, and the order keeps the DASSA price of 3.75.
    given:
      - input: ref('trade_matching')
        rows:
          - {period_start: "2024-01-10T12:00:00Z", seller_id: A, buyer_id: C, kw: 10000, price_micro_eur: 3750000}
      - *period
    expect:
      rows:
        - {month: 2024-01, seller_id: A, buyer_id: C, traded_mw: 10, order_eur_mw: 3.75}

  - name: only_a_holders_own_lapse_can_be_late
    model: lapse_notices
    description: >-
      Lapses close at 11:00. The notice of that minute amends the earlier one, and the one a minute later is left out.
      The TSO's is later still, and stands. B's had no time until the second load, which shows that it was late.
    given:
      - input: source('inputs', 'lapses')
        format: csv
        rows: |
          product,period_start,unit_id,load_id,kind,submitted_at,lapsed_mw
          POR,2024-01-10T12:00:00Z,A,1,self,2024-01-10T10:00:00Z,1
          POR,2024-01-10T12:00:00Z,A,1,self,2024-01-10T11:00:00Z,2
          POR,2024-01-10T12:00:00Z,A,1,self,2024-01-10T11:01:00Z,3
          POR,2024-01-10T12:00:00Z,A,1,tso,2024-01-10T11:30:00Z,4
          POR,2024-01-10T12:00:00Z,B,1,self,,5
          POR,2024-01-10T12:00:00Z,B,2,self,2024-01-10T11:01:00Z,5
      - input: ref('auction_periods')
        rows:
          - {period_start: "2024-01-10T12:00:00Z", lapses_close_at: "2024-01-10T11:00:00Z"}
    expect:
      format: csv
      rows: |
        lapsed_mw,reason
        1,amended
        2,
        3,late
        4,
        5,late

  - name: an_order_is_confirmed_as_far_as_it_stands_and_is_available
    model: holdings
    description: >-
      Section 10.2: A sells 10 of its 30 MW to C, and B is unavailable, so 20, 0 and 35 MW are confirmed. Beyond the
      example, D lapses 4 of its 10 MW, 3 with dispensation, and E lapses more than it holds.
    given:
      - input: ref('dassa_awards')
        format: csv
        rows: |
          product,period_start,zone,quality,cleared_eur_mw,unit_id,cleared_mw
          POR,2024-01-10T12:00:00Z,IE,static,3.75,A,30
          POR,2024-01-10T12:00:00Z,IE,static,3.75,B,5
          POR,2024-01-10T12:00:00Z,IE,static,3.75,C,25
          POR,2024-01-10T12:00:00Z,IE,static,3.75,D,10
          POR,2024-01-10T12:00:00Z,IE,static,3.75,E,10
      - input: ref('trade_orders')
        format: csv
        rows: |
          product,period_start,zone,quality,unit_id
          POR,2024-01-10T12:00:00Z,IE,static,A
          POR,2024-01-10T12:00:00Z,IE,static,C
      - input: ref('matched_trades')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z", seller_id: A, buyer_id: C, traded_mw: 10}
      - input: ref('trade_matching')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z", buyer_id: C, buyer_micro_eur: 3750000}
      - input: ref('lapse_notices')
        format: csv
        rows: |
          product,period_start,unit_id,lapsed_mw,dispensation,reason
          POR,2024-01-10T12:00:00Z,D,1,false,
          POR,2024-01-10T12:00:00Z,D,3,true,
          POR,2024-01-10T12:00:00Z,D,9,false,late
          POR,2024-01-10T12:00:00Z,E,12,true,
      - input: source('inputs', 'availability')
        format: csv
        rows: |
          product,period_start,unit_id,available_mw
          POR,2024-01-10T12:00:00Z,A,25
          POR,2024-01-10T12:00:00Z,B,0
          POR,2024-01-10T12:00:00Z,C,35
          POR,2024-01-10T12:00:00Z,D,10
          POR,2024-01-10T12:00:00Z,E,10
    expect:
      format: csv
      rows: |
        order_eur_mw,unit_id,cleared_mw,adjusted_mw,lapsed_mw,dispensed_mw,confirmed_mw
        3.75,A,30,20,0,0,20
        3.75,B,5,5,0,0,0
        3.75,C,25,35,0,0,35
        3.75,D,10,10,4,3,6
        3.75,E,10,10,10,10,0

  - name: the_rad_buys_what_the_confirmed_orders_leave
    model: rad_needs
    description: >-
      Section 10.1: 60 - (25 + 20 + 10) = 5 MW. Beyond the example, only the 10 MW in the north count towards its 12,
      and 25 MW of dynamic reserve more than meet a need of 20.
    given:
      - input: ref('holdings')
        format: csv
        rows: |
          product,period_start,zone,quality,confirmed_mw
          POR,2024-01-10T12:00:00Z,IE,dynamic,25
          POR,2024-01-10T12:00:00Z,IE,static,20
          POR,2024-01-10T12:00:00Z,NI,static,10
      - input: ref('dassa_needs')
        format: csv
        rows: |
          product,period_start,zone,quality,realtime_mw
          POR,2024-01-10T12:00:00Z,ALL,any,60
          POR,2024-01-10T12:00:00Z,NI,any,12
          POR,2024-01-10T12:00:00Z,ALL,dynamic,20
    expect:
      format: csv
      rows: |
        zone,quality,required_mw
        ALL,any,5
        NI,any,2
        ALL,dynamic,0

  - name: a_curve_keeps_its_cheapest_spare_mw
    model: rad_steps
    description: >-
      Section 10.1: A has nothing beyond its confirmed 25 MW, and C has 20 - 10. Beyond the example, D's 12 MW are its
      first step and 2 of its second, and E has no row of availability.
    given:
      - input: ref('offer_steps')
        format: csv
        rows: |
          market,product,period_start,unit_id,step,from_mw,to_mw
          rad,POR,2024-01-10T12:00:00Z,A,1,0,30
          rad,POR,2024-01-10T12:00:00Z,C,1,0,25
          rad,POR,2024-01-10T12:00:00Z,D,1,0,10
          rad,POR,2024-01-10T12:00:00Z,D,2,10,20
          rad,POR,2024-01-10T12:00:00Z,D,3,20,30
          rad,POR,2024-01-10T12:00:00Z,E,1,0,10
      - input: source('inputs', 'availability')
        format: csv
        rows: |
          product,period_start,unit_id,available_mw
          POR,2024-01-10T12:00:00Z,A,25
          POR,2024-01-10T12:00:00Z,C,20
          POR,2024-01-10T12:00:00Z,D,12
      - input: ref('holdings')
        format: csv
        rows: |
          product,period_start,unit_id,confirmed_mw
          POR,2024-01-10T12:00:00Z,A,25
          POR,2024-01-10T12:00:00Z,C,10
    expect:
      format: csv
      rows: |
        unit_id,step,offered_mw
        C,1,10
        D,1,10
        D,2,2

  - name: a_requirement_is_cut_to_its_supply_and_binds_if_just_met
    model: auction_requirements
    description: >-
      60 MW are bought of 75, which binds. The north needs 12 and has 10, so it is 2 short and binds too. 30 MW of
      dynamic reserve are bought where 20 were needed. A RAD that needs nothing does not bind.
    given:
      - input: ref('dassa_needs')
        format: csv
        rows: |
          product,period_start,zone,quality,required_mw
          POR,2024-01-10T12:00:00Z,ALL,any,60
          POR,2024-01-10T12:00:00Z,NI,any,12
          POR,2024-01-10T12:00:00Z,ALL,dynamic,20
      - input: ref('rad_needs')
        rows:
          - {product: POR, period_start: "2024-01-10T12:00:00Z", zone: ALL, quality: any, required_mw: 0}
      - input: ref('class_margins')
        format: csv
        rows: |
          market,product,period_start,zone,quality,supply_mw,bought_mw
          dassa,POR,2024-01-10T12:00:00Z,IE,dynamic,30,30
          dassa,POR,2024-01-10T12:00:00Z,IE,static,35,20
          dassa,POR,2024-01-10T12:00:00Z,NI,static,10,10
    expect:
      format: csv
      rows: |
        market,requirement,supply_mw,bought_mw,shortfall_mw,is_binding
        dassa,ALL any,75,60,0,true
        dassa,NI any,10,10,2,true
        dassa,ALL dynamic,30,30,0,false
        rad,ALL any,0,0,0,false

  - name: the_rad_price_is_capped_at_the_dassas
    model: auction_prices
    description: >-
      In POR, Ireland's static RAD price of 1 is below the DASSA's 5, as in section 10.1. Its dynamic 9 is capped at 7.
      The north's DASSA price is 0, so its 8 is capped at the highest, 7. SOR's DASSA bought nothing, and sets no cap.
    given:
      - input: ref('dassa_clearing')
        rows:
          - period_start: "2024-01-10T12:00:00Z"
            product: POR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 5000000},
              {zone: IE, quality: dynamic, price_micro_eur: 7000000},
              {zone: NI, quality: static, price_micro_eur: 0}]
          - period_start: "2024-01-10T12:00:00Z"
            product: SOR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 0}]
      - input: ref('rad_clearing')
        rows:
          - period_start: "2024-01-10T12:00:00Z"
            product: POR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 1000000},
              {zone: IE, quality: dynamic, price_micro_eur: 9000000},
              {zone: NI, quality: static, price_micro_eur: 8000000}]
          - period_start: "2024-01-10T12:00:00Z"
            product: SOR
            prices: >-
              [{zone: IE, quality: static, price_micro_eur: 2000000}]
      - input: ref('dassa_prices')
        format: csv
        rows: |
          period_start,product,zone,quality,price_eur_mw
          2024-01-10T12:00:00Z,POR,IE,static,5
          2024-01-10T12:00:00Z,POR,IE,dynamic,7
          2024-01-10T12:00:00Z,POR,NI,static,0
          2024-01-10T12:00:00Z,SOR,IE,static,0
      - input: ref('auction_requirements')
        format: csv
        rows: |
          period_start,market,product,bought_mw
          2024-01-10T12:00:00Z,dassa,POR,60
          2024-01-10T12:00:00Z,rad,POR,5
          2024-01-10T12:00:00Z,dassa,SOR,0
          2024-01-10T12:00:00Z,rad,SOR,5
      - input: ref('class_margins')
        rows: []
      - input: source('inputs', 'platform_prices')
        rows: []
      - input: ref('platform_auctions')
        rows: []
      - input: ref('platform_orders')
        rows: []
    expect:
      format: csv
      rows: |
        market,product,zone,quality,cap_eur_mw,price_eur_mw
        dassa,POR,IE,static,,5
        dassa,POR,IE,dynamic,,7
        dassa,POR,NI,static,,0
        dassa,SOR,IE,static,,0
        rad,POR,IE,static,5,1
        rad,POR,IE,dynamic,7,7
        rad,POR,NI,static,7,7
        rad,SOR,IE,static,,2

  - name: an_accepted_step_above_the_cap_is_listed
    model: capped_awards
    description: >-
      The RAD pays 7. A offered just that, and C was not accepted. B's 3 MW were offered at 7.01.
    given:
      - input: ref('rad_clearing')
        rows:
          - product: POR
            period_start: "2024-01-10T12:00:00Z"
            steps: >-
              [{unit_id: A, step: 1, price_micro_eur: 7000000, offered_kw: 2000, accepted_kw: 2000},
              {unit_id: B, step: 1, price_micro_eur: 7010000, offered_kw: 5000, accepted_kw: 3000},
              {unit_id: C, step: 1, price_micro_eur: 9000000, offered_kw: 5000, accepted_kw: 0}]
      - input: ref('auction_prices')
        rows:
          - market: rad
            product: POR
            period_start: "2024-01-10T12:00:00Z"
            zone: IE
            quality: static
            price_eur_mw: 7
            from_platform: false
    expect:
      rows:
        - {unit_id: B, accepted_mw: 3, offer_eur_mw: 7.01, price_eur_mw: 7}

  - name: a_units_rad_award_is_set_beside_its_order
    model: orders
    description: >-
      Section 10.1: A has 25 of its 30 MW confirmed and no RAD award. C has 10 MW confirmed and 5 from the RAD.
    given:
      - input: ref('holdings')
        format: csv
        rows: |
          product,period_start,zone,quality,unit_id,cleared_mw,adjusted_mw,confirmed_mw
          POR,2024-01-10T12:00:00Z,IE,static,A,30,30,25
          POR,2024-01-10T12:00:00Z,IE,static,C,10,10,10
      - *rad_cleared
      - *period
      - input: source('inputs', 'availability')
        format: csv
        rows: |
          product,period_start,unit_id,available_mw
          POR,2024-01-10T12:00:00Z,A,25
          POR,2024-01-10T12:00:00Z,C,20
      - input: ref('platform_auctions')
        rows: []
      - input: ref('platform_orders')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,cleared_mw,adjusted_mw,available_mw,confirmed_mw,rad_mw
        A,30,30,25,25,0
        C,10,10,20,10,5

  - name: results_are_totals_as_cleared
    model: auction_results
    description: >-
      Section 10.1: the DASSA awarded 30 + 20 + 10 MW at 5, though only 55 were confirmed, and the RAD 5 MW at 1. The
      north was awarded nothing.
    given:
      - input: ref('missing_auctions')
        rows: []
      - input: ref('orders')
        format: csv
        rows: |
          product,period_start,zone,quality,cleared_mw,confirmed_mw,rad_mw,rad_quality
          POR,2024-01-10T12:00:00Z,IE,static,30,25,0,
          POR,2024-01-10T12:00:00Z,IE,static,20,20,0,
          POR,2024-01-10T12:00:00Z,IE,static,10,10,5,static
      - &prices
        input: ref('auction_prices')
        format: csv
        rows: |
          product,period_start,quality,market,zone,price_eur_mw
          POR,2024-01-10T12:00:00Z,static,dassa,IE,5
          POR,2024-01-10T12:00:00Z,static,dassa,NI,5
          POR,2024-01-10T12:00:00Z,static,rad,IE,1
    expect:
      format: csv
      rows: |
        market,zone,awarded_mw,price_eur_mw
        dassa,IE,60,5
        dassa,NI,0,5
        rad,IE,5,1

  - name: the_payments_of_the_first_example
    model: period_payments
    description: >-
      Section 10.1: A, B and C are paid 125, 100 and 50 at the DASSA price of 5, and C 5 more at the RAD price of 1. A
      owes for the 5 MW that it did not deliver, at a multiplier of 1.
    given:
      - *prices
      - input: ref('orders')
        format: csv
        rows: |
          month,product,period_start,zone,quality,dispensed_mw,unit_id,adjusted_mw,confirmed_mw,rad_mw
          2024-01,POR,2024-01-10T12:00:00Z,IE,static,0,A,30,25,0
          2024-01,POR,2024-01-10T12:00:00Z,IE,static,0,B,20,20,0
          2024-01,POR,2024-01-10T12:00:00Z,IE,static,0,C,10,10,5
      - input: ref('auction_periods')
        rows:
          - {month: 2024-01, period_start: "2024-01-10T12:00:00Z", compensation_multiplier: 1}
      - &providers
        input: ref('registrations')
        format: csv
        rows: |
          starts_at,ends_at,unit_id
          2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,A
          2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,B
          2024-01-01T00:00:00Z,2024-02-01T00:00:00Z,C
      - input: source('inputs', 'scalars')
        rows: []
    expect:
      format: csv
      rows: |
        unit_id,dassa_eur,rad_eur,compensation_eur
        A,125,0,25
        B,100,0,0
        C,50,5,0

  - name: scalars_dispensation_and_the_orders_own_price
    model: period_payments
    description: >-
      The order cleared at 3.75, whatever its holder's class now pays. 4 MW x 3.75 x 0.9 x 0.5 = 6.75. The RAD takes
      only the performance scalar, so 3 x 1 x 0.5. Of 6 MW not delivered 1 has dispensation, and 5 x 3.75 x 1.5 =
      28.125.
    given:
      - *prices
      - input: ref('orders')
        rows:
          - month: 2024-01
            product: POR
            period_start: "2024-01-10T12:00:00Z"
            zone: IE
            quality: static
            unit_id: A
            adjusted_mw: 10
            confirmed_mw: 4
            dispensed_mw: 1
            rad_mw: 3
            order_eur_mw: 3.75
      - input: ref('auction_periods')
        rows:
          - {month: 2024-01, period_start: "2024-01-10T12:00:00Z", compensation_multiplier: 1.5}
      - input: source('inputs', 'scalars')
        rows:
          - {month: 2024-01, product: POR, unit_id: A, availability_scalar: 0.9, performance_scalar: 0.5}
      - *providers
    expect:
      rows:
        - {undelivered_mw: 5, dassa_eur: 6.75, rad_eur: 1.5, compensation_eur: 28.125, is_repriced: true}

  - name: each_amount_is_rounded_once_and_the_net_is_their_sum
    model: provider_payments
    description: >-
      1.005 and 0.015 round up and 2.004 down, so the net is 1.01 + 0.02 - 2.00, which the provider owes. Rounding the
      net itself would give -0.98.
    given:
      - input: ref('period_payments')
        format: csv
        rows: |
          month,unit_id,dassa_eur,rad_eur,compensation_eur,period_start
          2024-01,A,0.335,0.005,0.668,2024-01-10T12:00:00Z
          2024-01,A,0.335,0.005,0.668,2024-01-10T12:30:00Z
          2024-01,A,0.335,0.005,0.668,2024-01-10T13:00:00Z
      - input: source('run', 'request')
        rows:
          - {month: 2024-01, payment_date: "2024-03-22"}
    expect:
      rows:
        - {dassa_eur: 1.01, rad_eur: 0.02, compensation_eur: 2, net_eur: -0.97, payment_date: "2024-03-22"}
