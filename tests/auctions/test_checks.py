"""Each check of `providers`, made to fail."""

from assets.runner.building import run_test
from tests.auctions import market
from tests.auctions.market import auction, curve, files
from tests.breaking import assert_every_check_can_fail, building
from tests.fass.market import OPERATORS

AWARD = (
    "insert into platform_orders by name select month, 'rad' as market, product, period_start, unit_id, zone, quality,"
    " 1 as awarded_mw, 'load 1' as origin from orders"
)
BREAKS = {
    "auctions_given": ("delete from inputs.offers", "no DASSA offers for 2024-10"),
    "auction_costs_not_loaded": ("update inputs.outturn_costs set category = 'dassa'", 'dassa "a" (load'),
    "registrations_apart": ("update registrations set next_from = '2024-10-31'", "again from 2024-10-31"),
    "registered_providers": ("update trade_orders set reason = 'not_registered', zone = null", "A is not registered"),
    "offers_valid": (
        "insert into rejected_offers (month, market, unit_id, reason) values ('2024-10', 'rad', 'A', 'late')",
        "late",
    ),
    "trades_made": ("delete from matched_trades", "cut from 2.0 to 0.0"),
    "offers_plausible": ("update registrations set kind = 'supplier'", "A is a supplier unit"),
    "scalars_plausible": ("update inputs.scalars set performance_scalar = 10.001", "performance scalar of 10.001"),
    "scalars_registered": ("update inputs.scalars set unit_id = 'Z'", "Z has scalars for POR"),
    "holders_declared": ("update orders set available_mw = null where unit_id = 'N'", "N has no availability"),
    "lapses_within_orders": ("update lapse_notices set lapsed_mw = 99", "A lapses 99"),
    "lapses_in_time": ("update lapse_notices set reason = 'late'", "A lapsed POR at 2024-10-01 13:00 IST too late"),
    "register_covers_products": ("update qualified_days set product = 'SOR'", "no row for POR on 31 days"),
    "holders_qualified": ("update qualified_days set qualified_mw = 3.999", "M holds more POR"),
    "platform_awards_priced": (f"{AWARD}; update platform_orders set reason = 'no_auction'", "no row in requirements"),
    "platform_results_plausible": (f"{AWARD}; update orders set rad_mw = 100", "awards A more than it had available"),
    "platform_results_agree": (
        "insert into price_differences by name select month, market, product, period_start from auction_prices",
        "DASSA POR has other prices than semsettle clears in 31 of its auctions",
    ),
    "orders_balance": ("update orders set cleared_mw = cleared_mw + 0.001", "differ from what was bought"),
    "auctions_proved": ("update auction_prices set uncapped_eur_mw = 9.999999", "should price NI dynamic at 10"),
    "known_providers": ("delete from inputs.participants where name = 'N'", "PT_N"),
    "provider_documents_add_up": ("update provider_amounts set documented = 0.01", "not invoiced"),
    "provider_operators_identified": ("delete from inputs.participants", "EIRGRID has no address and no VAT number"),
    "providers_rows_whole": (
        "insert into provider_payments from provider_payments",
        "provider_payments has a repeated",
    ),
    "every_day_auctioned": ("update auction_days set is_auctioned = day(day) != 9", "first on 2024-10-09"),
    "requirements_met": ("update auction_requirements set shortfall_mw = 1.5", "up to 1.5 MW"),
}
FAULTS = [
    ("platform_results_plausible", f"{AWARD}; update registrations set kind = 'supplier'", "the supplier unit A"),
    (
        "platform_results_plausible",
        "insert into platform_auctions by name select distinct month, market, product, period_start from merit_order;"
        " insert into inputs.platform_prices by name select market, product, period_start, price_eur_mw"
        " from merit_order",
        "has a price and no row in platform_awards",
    ),
    ("registered_providers", f"{AWARD}; update platform_orders set reason = 'not_registered'", "A is not registered"),
    ("orders_balance", AWARD, "differ from what was bought"),
    ("auctions_proved", "update class_margins set supply_mw = supply_mw - 0.001", "differs from its offers"),
    ("auctions_proved", "update class_margins set is_within_offers = false", "out of merit"),
    ("auctions_proved", "update class_margins set next_price = last_price - 0.01", "out of merit"),
    ("auctions_proved", "update auction_requirements set bought_mw = bought_mw - 0.001", "misses a requirement"),
    # At 9.99, more NI dynamic would replace 6 + 5 - 1, although no single swap gains.
    ("auctions_proved", "update class_margins set next_price = 9.99 where next_price is null", "could cost less"),
    (
        "auctions_proved",
        "update class_margins set last_price = 0; update auction_requirements set required_mw = 1",
        "buys more than it needs",
    ),
    ("orders_balance", "update orders set adjusted_mw = adjusted_mw + 1", "changed the total"),
    ("orders_balance", "update orders set order_eur_mw = 1.00001 where unit_id = 'C'", "changed the cost"),
    ("trades_made", "update trade_orders set reason = 'amended'", "has no order_id"),
    ("trades_made", "insert into trade_orders select * replace ('x' as order_id) from trade_orders", "counts as well"),
    ("orders_balance", "update orders set available_mw = 1", "cannot be delivered"),
    ("orders_balance", "update orders set adjusted_mw = 0 where unit_id = 'M'", "broke NI any"),
]


def test_providers_checks(tmp_path):
    desk = market.registered(tmp_path / "workspace")
    curves = [curve("A", (1, 50)), curve("N", (5, 50))]
    curves += [curve("B", (6, 50), quality="dynamic"), curve("M", (8, 4), quality="dynamic")]
    rows = {
        "requirements": ["ALL,any,30,0", "NI,any,10,0", "ALL,dynamic,10,0"],
        "bilateral_trades": ["A,C,2"],
        "lapses": ["A,self,1,false"],
    }
    desk.load(
        **files(*(auction("POR", *curves, at=f"2024-10-{day:02}T12:00:00Z", **rows) for day in range(1, 32))),
        outturn_costs="month,category,item,amount_eur\n2024-10,lpf,a,5",
        scalars="unit_id,product,month,availability_scalar,performance_scalar\nA,POR,2024-10,10,1",
        qualifications="unit_id,product,valid_from,qualified_mw,quality\n"
        + "\n".join(f"{unit},POR,2020-01-01,50,dynamic" for unit in "ABCNM"),
        participants=OPERATORS,
    )
    with building(desk, "providers", "2024-10") as built:
        assert_every_check_can_fail(built, BREAKS)
        checks = {check.name: check for check in built.rules.checks}
        for name, sql, words in FAULTS:
            built.db.execute(f"begin; {sql}")
            [verdict] = run_test(built, checks[name])["2024-10"]
            assert words in "\n".join(verdict.problems), sql
            built.db.execute("rollback")
