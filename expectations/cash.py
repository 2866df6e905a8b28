"""Business checks on the inputs and results of the cash waterfall and the rate review."""

import great_expectations.expectations as gxe

from expectations.gate import Rule, Suite
from semsettle.checks import Level

CASHFLOW = Suite(
    inputs=(
        Rule(
            "earlier_months_run",
            "Every month since go-live has been run, since each opens with the last one's balances.",
            table="cash_position",
            frame="""
                with live as (
                    select period, strftime(
                        unnest(range(date_trunc('month', fass_go_live), first_day, interval 1 month)), '%Y-%m'
                    ) as earlier
                    from run.request
                )
                select period, min(earlier) as first_missing from live
                where earlier not in (select month from sealed.cash_position union select month from run.request)
                group by period
            """,
            expect=gxe.ExpectColumnValuesToBeNull(column="first_missing"),
            problem="format('{0} has not been run: semsettle run cashflow {0}..{1}', first_missing, period)",
            remedy="Run the months in order.",
            may_be_empty=True,
        ),
        Rule(
            "balances_carried",
            "Each earlier month opened with the balances that the one before it closed with.",
            table="cash_position",
            frame="""
                with steps as (
                    select month, (opening_cash_eur, opening_drawn_eur, opening_deferred_eur)
                        != lag((cash_eur, facility_drawn_eur, deferred_eur)) over (order by month) as is_broken,
                        lag(month) over (order by month) as month_before
                    from sealed.cash_position
                )
                select period, min(steps.month) as first_broken
                from run.request join steps on is_broken and month_before >= strftime(fass_go_live, '%Y-%m')
                group by period
            """,
            expect=gxe.ExpectColumnValuesToBeNull(column="first_broken"),
            problem="""
                format('{0} opened with balances that have changed: semsettle run cashflow {0}..{1}',
                    first_broken, period)
            """,
            remedy="Run the months again, in order.",
            may_be_empty=True,
        ),
        Rule(
            "receipts_known",
            "The month has a receipts row or an invoiced run.",
            table="supplier_receipts",
            frame="""
                select period,
                    month in (select month from inputs.receipts union select month from sealed.unit_charges) as known
                from run.request
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="known", value_set=[True]),
            problem="period || ' has no receipts row, and no invoiced run dated by the day of this one'",
            remedy="Load receipts, or first: semsettle run charges {period}",
            awaits="receipts",
        ),
    ),
    results=(
        Rule(
            "providers_paid_in_full",
            "Cutting providers' payments is the last resort.",
            table="deferrals",
            frame="select month as period, (due_eur - paid_eur)::varchar as cut, due_eur, paid_eur from cash_position",
            expect=gxe.ExpectColumnPairValuesToBeEqual(column_A="due_eur", column_B="paid_eur"),
            problem="'the facility is used up, and EUR ' || cut || ' of payments is deferred'",
            remedy="`semsettle show deferrals` gives each provider's arrears. Consider a review of the rate.",
            level=Level.WARNING,
        ),
        Rule(
            "within_facility",
            "The facility covers what is drawn and what is owed back to suppliers.",
            table="cash_position",
            frame="""
                select month as period,
                    greatest(facility_drawn_eur - facility_limit_eur, 0) + greatest(-cash_eur, 0) as excess_eur
                from cash_position
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="excess_eur", max_value=0),
            problem="concat('borrowing is EUR ', excess_eur, ' above the limit')",
            remedy="Check working_capital_limit_eur and the month's receipts.",
            level=Level.WARNING,
        ),
    ),
)

REVIEW = Suite(
    inputs=(
        Rule(
            "year_was_set",
            "The year has its approved rate, and the forecasts against which the deviation is measured.",
            table="projected_deviation",
            frame="""
                select period, tariff_year, dataset, tariff_year in (
                    select tariff_year from inputs.decisions where dataset = 'decisions'
                    union select tariff_year from inputs.forecast_costs where dataset = 'forecast_costs'
                    union select tariff_year from inputs.forecast_demand where dataset = 'forecast_demand'
                ) as is_given
                from run.request, unnest(['decisions', 'forecast_costs', 'forecast_demand']) as needed(dataset)
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="is_given", value_set=[True]),
            problem="dataset || ' has no row for ' || tariff_year",
            remedy="Load the year's forecasts, and record its decision with `semsettle approve {year}`.",
            awaits="forecast_costs",
        ),
        Rule(
            "bounds_in_order",
            "The lower bound of a quarterly adjustment is not above the upper one.",
            table="adjustment_review",
            frame="select period, adjustment_lower_pct, adjustment_upper_pct from run.request",
            expect=gxe.ExpectColumnPairValuesAToBeGreaterThanB(
                column_A="adjustment_upper_pct", column_B="adjustment_lower_pct", or_equal=True
            ),
            problem="'adjustment_lower_pct is above adjustment_upper_pct'",
            remedy="Load parameters that put them in order.",
        ),
    ),
    results=(
        Rule(
            "factor_not_negative",
            "A negative charge factor turns the charge into a payment to suppliers.",
            table="adjustment_review",
            frame="select month as period, coalesce(proposed_fcss, 1) as fcss from adjustment_review",
            expect=gxe.ExpectColumnValuesToBeBetween(column="fcss", min_value=0),
            problem="concat('the proposed factor is ', fcss)",
            remedy="Consider a smaller adjustment, with `semsettle adjust --fcss`, and leave the rest to the k-factor.",
            level=Level.WARNING,
        ),
    ),
)
