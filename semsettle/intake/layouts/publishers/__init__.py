"""Publishers' layouts. Each function gives a layout for each dataset in a table of its own, and none for another."""

from semsettle.intake.layouts.publishers import ecb, eirgrid, entsoe, esb, semo, semopx

PUBLISHERS = (
    ecb.reference_rates,
    ecb.data_portal,
    eirgrid.system_data,
    eirgrid.dashboard,
    eirgrid.dashboard_records,
    entsoe.day_ahead_prices,
    entsoe.bulk_prices,
    esb.meter_download,
    semo.meter_data,
    semo.imbalance_prices,
    semo.register,
    semopx.market_result,
)
