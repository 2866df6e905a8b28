"""Publishers' layouts. Each function gives a layout for each dataset in a table of its own, and none for another."""

from semsettle.intake.layouts.publishers import ecb, eirgrid, entsoe, semo, semopx

PUBLISHERS = (
    ecb.exchange_rates,
    ecb.euribor,
    eirgrid.system_data,
    entsoe.day_ahead_prices,
    semo.meter_data,
    semo.imbalance_prices,
    semo.register,
    semopx.market_result,
)
