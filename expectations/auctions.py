"""Business checks on the inputs and results of the reserve auctions."""

import great_expectations.expectations as gxe

from expectations.gate import Rule, Suite
from semsettle.checks import Level

PROVIDERS = Suite(
    inputs=(
        Rule(
            "auctions_given",
            "The month has requirements, and DASSA offers or awards unless it requires nothing a day ahead.",
            table="auction_days",
            frame="""
                select period, 'requirements' as what, count(product) as given
                from run.request left join inputs.requirements on period_start >= starts_at and period_start < ends_at
                group by period
                union all
                select period, 'DASSA offers', coalesce(sum(offered), 0)::bigint
                from run.request left join (
                    select period_start, count(*) as offered from inputs.offers where market = 'dassa' group by all
                    union all
                    select period_start, count(*) from inputs.platform_awards where market = 'dassa' group by all
                ) on period_start >= starts_at and period_start < ends_at
                where 0 is distinct from (
                    select max(dassa_mw) from inputs.requirements as needs
                    where needs.period_start >= starts_at and needs.period_start < ends_at
                )
                group by period
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="given", min_value=1),
            problem="format('there are no {} for {}', what, period)",
            remedy="Load the month's requirements, and its offers or platform_awards.",
            awaits="requirements",
        ),
        Rule(
            "auction_costs_not_loaded",
            "The costs that this stage works out are not also in outturn_costs, where they would count twice.",
            table="provider_payments",
            frame="""
                select period, category, item, load_id, source_line
                from run.request join inputs.outturn_costs using (month)
            """,
            expect=gxe.ExpectColumnValuesToNotBeInSet(column="category", value_set=["dassa", "rad", "compensation"]),
            problem="""format('outturn_costs has {} "{}" (load {}, line {})', category, item, load_id, source_line)""",
            remedy="They would count twice. Load the other costs alone with --replace {period}, or withdraw the load.",
            may_be_empty=True,
        ),
    ),
    results=(
        Rule(
            "every_day_auctioned",
            "Every day of the month has its auctions.",
            table="auction_days",
            frame="""
                select month as period, count(*) filter (not is_auctioned) as lacking,
                    min(day) filter (not is_auctioned) as first_day
                from auction_days group by month
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="lacking", max_value=0),
            problem="""
                format('requirements, offers or results are lacking on {} of its days, first on {}', lacking, first_day)
            """,
            remedy="Until they are loaded and the month is run again, the k-factor takes its costs as incomplete.",
            level=Level.WARNING,
        ),
        Rule(
            "requirements_met",
            "The offers were enough for every requirement.",
            table="auction_requirements",
            frame="""
                select month as period, market, product, count(*) filter (shortfall_mw > 0) as short,
                    max(shortfall_mw) as worst
                from auction_requirements anti join platform_auctions using (market, product, period_start)
                group by all
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="short", max_value=0),
            problem="""
                format('{} {} fell short of {:,} requirements, by up to {} MW', upper(market), product, short, worst)
            """,
            remedy="Each was cut to the supply. See shortfall_mw in auction_requirements.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
    ),
)
