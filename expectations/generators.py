"""Business checks on the inputs and results of the generator charges."""

import great_expectations.expectations as gxe

from expectations.exchange import IMPLAUSIBLE_RATE, plausible_rate
from expectations.gate import Rule, Suite
from semsettle.checks import Level

GENERATORS = Suite(
    inputs=(
        Rule(
            "generator_bands_in_order",
            "The speeds that class a trip, and the times that weight a notice, are each in order.",
            table="generator_lines",
            frame="""
                select period, bands, min(day) as first_day, in_order
                from run.request, run.settings as s, lateral (values
                    (
                        'osc_trip_slow_mw_s <= osc_trip_fast_mw_s <= osc_trip_direct_mw_s',
                        s.osc_trip_fast_mw_s between s.osc_trip_slow_mw_s and s.osc_trip_direct_mw_s
                    ),
                    (
                        'osc_notice_minimum_minutes <= osc_notice_medium_minutes < osc_notice_zero_minutes',
                        s.osc_notice_medium_minutes
                        between s.osc_notice_minimum_minutes and s.osc_notice_zero_minutes - 1
                    )
                ) as orders(bands, in_order)
                where day between request.first_day and request.last_day and day >= s.osc_go_live
                group by period, bands, in_order
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="in_order", value_set=[True]),
            problem="format('from {}, the parameters do not meet {}', first_day, bands)",
            remedy="Correct them and load parameters again.",
            may_be_empty=True,
        ),
    ),
    results=(
        Rule(
            "generator_rates_plausible",
            "The exchange rates are in pounds per euro. One above 1 has probably been inverted.",
            table="generator_exchange_rates",
            frame="select distinct month as period, gbp_per_eur from generator_exchange_rates",
            expect=plausible_rate(),
            problem=IMPLAUSIBLE_RATE,
            remedy="Check that osc_gbp_per_eur and fx_rates hold pounds per euro, not euro per pound.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
    ),
)
