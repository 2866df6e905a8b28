"""Business checks on the inputs and results of the FASS charge."""

import great_expectations.expectations as gxe

from expectations.exchange import IMPLAUSIBLE_RATE, plausible_rate
from expectations.gate import Rule, Suite
from semsettle.checks import Level

TARIFF = Suite(
    inputs=(
        Rule(
            "forecast_costs_given",
            "The year has a forecast of the costs that the charge recovers.",
            table="forecast_cost",
            frame="""
                select period, count(item) as items
                from run.request left join inputs.forecast_costs using (tariff_year) group by period
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="items", min_value=1),
            problem="'forecast_costs has no row for ' || period",
            remedy="Load the year's forecast_costs.",
            awaits="forecast_costs",
        ),
        Rule(
            "forecast_demand_positive",
            "The year has a demand forecast above zero, since the rate divides by it.",
            table="forecast_demand_total",
            frame="""
                select period, demand_mwh as given, coalesce(demand_mwh, 0) as demand_mwh
                from run.request left join inputs.forecast_demand using (tariff_year)
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="demand_mwh", min_value=0, strict_min=True),
            problem="""
                'forecast_demand for ' || period || ' is '
                || case when given is null then 'missing' when given = 0 then 'zero' else 'negative' end
            """,
            remedy="Load forecast_demand with a demand_mwh above zero for {year}.",
            awaits="forecast_demand",
        ),
        Rule(
            "compensation_positive",
            "Forecast compensation is entered as a positive amount, which is then deducted.",
            table="forecast_cost",
            frame="""
                select period, item, load_id, source_line, coalesce(amount_eur, sign(volume) * price_eur) as amount
                from run.request join inputs.forecast_costs using (tariff_year) where category = 'compensation'
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="amount", min_value=0),
            problem="format('compensation \"{}\" is negative (load {}, line {})', item, load_id, source_line)",
            remedy="Enter it as a positive amount, or let it add to the cost:",
            level=Level.WAIVABLE,
            may_be_empty=True,
        ),
    ),
    results=(
        Rule(
            "rate_not_negative",
            "A negative rate pays suppliers for their demand.",
            table="charge_rate",
            frame="select tariff_year as period, rate_eur_mwh from charge_rate",
            expect=gxe.ExpectColumnValuesToBeBetween(column="rate_eur_mwh", min_value=0),
            problem="format('the rate is negative, at {:g} EUR/MWh', rate_eur_mwh::double)",
            remedy="Check the k-factor before submitting it.",
            level=Level.WARNING,
        ),
    ),
)

PUBLICATION = Suite(
    inputs=(
        Rule(
            "rate_approved",
            "Only a rate that the regulators approved is published.",
            table="published_rate",
            frame="select period, rate_eur_mwh from run.request left join inputs.decisions using (tariff_year)",
            expect=gxe.ExpectColumnValuesToNotBeNull(column="rate_eur_mwh"),
            problem="'the rate for ' || period || ' is not approved'",
            remedy="Record the decision: semsettle approve {year} --by NAME --reference REF --date DATE",
        ),
    ),
    results=(
        Rule(
            "exchange_rate_plausible",
            "The exchange rate is in pounds per euro. One above 1 has probably been inverted.",
            table="published_rate",
            frame="select tariff_year as period, gbp_per_eur from published_rate",
            expect=plausible_rate(),
            problem=IMPLAUSIBLE_RATE,
            remedy="Check that fx_rates holds pounds per euro, not euro per pound.",
            level=Level.WARNING,
        ),
    ),
)

CHARGES = Suite(
    inputs=(
        Rule(
            "rate_published",
            "Only an approved and published rate is charged.",
            table="period_charges",
            frame="""
                select period, tariff_year, rate_eur_mwh
                from run.request left join sealed.published_rate using (tariff_year)
            """,
            expect=gxe.ExpectColumnValuesToNotBeNull(column="rate_eur_mwh"),
            problem="'no approved rate has been published for ' || tariff_year",
            remedy="Record the decision with `semsettle approve {year}`, then `semsettle run publication {year}`.",
        ),
    ),
    results=(
        Rule(
            "suppliers_registered",
            "The month has supplier units to charge.",
            table="unit_charges",
            frame="""
                select period, count(unit_id) as lines
                from run.request left join unit_charges using (month)
                where fass_go_live <= last_day group by period
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="lines", min_value=1),
            problem="'no supplier unit is registered in ' || period",
            remedy="Load units, with the kind `supplier` for those that pay the charge.",
            may_be_empty=True,
            awaits="units",
        ),
        Rule(
            "readings_plausible",
            "No supplier unit takes more in a half-hour than the whole island could.",
            table="period_charges",
            frame="""
                select period, unit_id, peak_mwh, plausible_reading_mwh
                from run.request join reading_profile using (month) where kind = 'supplier'
            """,
            expect=gxe.ExpectColumnPairValuesAToBeGreaterThanB(
                column_A="plausible_reading_mwh", column_B="peak_mwh", or_equal=True
            ),
            problem="format('{} has a reading of {:,.0f} MWh', unit_id, peak_mwh::double)",
            remedy="Check that the readings are in MWh, not kWh. If they are right:",
            level=Level.WAIVABLE,
            may_be_empty=True,
        ),
        Rule(
            "factor_plausible",
            "Each charge factor is zero, or of a size that an adjustment could have.",
            table="period_charges",
            frame="""
                select distinct period, fcss, plausible_fcss_least as lowest, plausible_fcss_most as highest,
                    fcss = 0 or fcss between lowest and highest as is_plausible
                from run.request join period_rates using (month) where factor_from is not null
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="is_plausible", value_set=[True]),
            problem="""
                format('the charge factor {:g} is outside {:g} to {:g}', fcss::double, lowest::double, highest::double)
            """,
            remedy="Correct charge_factors: a rise of 5% is a factor of 1.05. If it is right:",
            level=Level.WAIVABLE,
            may_be_empty=True,
        ),
    ),
)
