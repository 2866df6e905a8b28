"""Business checks on the inputs and results of the PSO levy."""

import great_expectations.expectations as gxe

from expectations.gate import Rule, Suite
from semsettle.checks import Level


def _readings_plausible(table: str, largest: str) -> Rule:
    """`largest` is a query for each period and unit's `largest_mwh`, in size."""
    return Rule(
        "readings_plausible",
        "No supported unit has a reading larger than the whole island's demand could be.",
        table=table,
        frame=f"""
            select period, unit_id, largest_mwh, plausible_reading_mwh
            from ({largest}) join run.request using (period) where largest_mwh is not null
        """,
        expect=gxe.ExpectColumnPairValuesAToBeGreaterThanB(
            column_A="plausible_reading_mwh", column_B="largest_mwh", or_equal=True
        ),
        problem="format('{} has a reading of {:,.0f} MWh', unit_id, largest_mwh::double)",
        remedy="Check that the readings are in MWh, not kWh. If they are right, settle them:",
        level=Level.WAIVABLE,
        may_be_empty=True,
    )


OUTTURN = Suite(
    inputs=(
        Rule(
            "contracts_given",
            "There are contracts to settle in the year.",
            table="pso_outturn",
            frame="""
                select period, count(unit_id) as contracts
                from run.request left join inputs.pso_contracts on support_from <= last_day and support_to >= first_day
                group by period
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="contracts", min_value=1),
            problem="'pso_contracts has no contract with support in ' || period",
            remedy="Load pso_contracts, or choose another year.",
            level=Level.WARNING,
        ),
        Rule(
            "difference_charges_negative",
            "Difference charges are entered as negative amounts, since they reduce capacity revenue.",
            table="pso_capacity",
            frame="""
                select period, unit_id, month, greatest(cdiffda_eur, cdiffwd_eur) as charge
                from run.request
                join inputs.capacity_revenues on (month || '-01')::date between first_day and last_day
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="charge", max_value=0),
            problem="format('{} has a positive difference charge in {}', unit_id, month)",
            remedy="It adds to the unit's revenue. Check the signs in capacity_revenues.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
    ),
    results=(
        _readings_plausible(
            "pso_outturn",
            """
                select pso_year as period, unit_id, max(greatest(peak_mwh, -least_mwh)) as largest_mwh
                from supported_months group by all
            """,
        ),
        Rule(
            "output_within_capacity",
            "No unit exports in a half-hour a fifth more than its capacity allows.",
            table="pso_outturn",
            frame="""
                select pso_year as period, unit_id, capacity_mw,
                    coalesce(max(peak_mwh), 0) * 2 / capacity_mw as peak_load
                from supported_months group by pso_year, unit_id, capacity_mw
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="peak_load", max_value=1.2),
            problem="format('{} peaks at {:,.0f}% of its {:g} MW', unit_id, peak_load * 100, capacity_mw::double)",
            remedy="Check that its readings are MWh in the half-hour, not MW or kWh.",
            level=Level.UNUSUAL,
            may_be_empty=True,
        ),
        Rule(
            "output_positive",
            "A supported unit exports more than it takes.",
            table="pso_outturn",
            frame="""
                select pso_year as period, unit_id, coalesce(sum(net_mwh), 0) as net_mwh
                from supported_months group by pso_year, unit_id
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="net_mwh", min_value=0),
            problem="format('the readings of {} add up to {:,.0f} MWh', unit_id, net_mwh::double)",
            remedy="If the file gives output as negative demand, load it again with --negate.",
            level=Level.UNUSUAL,
            may_be_empty=True,
        ),
    ),
)

CURTAILMENT = Suite(
    inputs=(),
    results=(
        _readings_plausible(
            "curtailment_ratios",
            """
                select period, unit_id, max(largest_mwh) as largest_mwh
                from curtailable_output as outputs join curtailable_years using (pso_year, unit_id, support_from)
                join run.request on outputs.pso_year <= period
                where basis = 'half_hourly' group by all
            """,
        ),
        Rule(
            "curtailed_units_supported",
            "Curtailment is given for RESS units in the market whose competition compensates it.",
            table="curtailment_ratios",
            frame="""
                with given as (
                    select period, unit_id from run.request join inputs.curtailment_years using (pso_year)
                    union
                    select period, unit_id
                    from run.request join inputs.curtailment on period_start >= starts_at and period_start < ends_at
                )
                select period, given.unit_id, count(scheme) as contracts
                from given
                left join curtailable_years as held on held.unit_id = given.unit_id and held.pso_year = given.period
                group by all
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="contracts", min_value=1),
            problem="format('{} is curtailed, and has no contract that is compensated for it in {}', unit_id, period)",
            remedy="It is left out. If it should be compensated, correct pso_contracts.",
            level=Level.WARNING,
            may_be_empty=True,
        ),
        Rule(
            "compensated_within_curtailed",
            "No more energy is compensated elsewhere than was curtailed.",
            table="curtailment_ratios",
            frame="select pso_year as period, unit_id, curtailed_year, qcurllf_mwh from curtailment_ratios",
            expect=gxe.ExpectColumnValuesToBeBetween(column="qcurllf_mwh", min_value=0),
            problem="format('{} has more compensated_mwh than curtailment in {}', unit_id, curtailed_year)",
            remedy="Correct compensated_mwh in curtailment.",
            may_be_empty=True,
        ),
    ),
)

LEVY = Suite(
    inputs=(
        Rule(
            "benchmark_given",
            "The year has a benchmark price and a cost of collection.",
            table="pso_ex_ante",
            frame="select period, benchmark_eur_mwh from run.request left join inputs.pso_years using (pso_year)",
            expect=gxe.ExpectColumnValuesToNotBeNull(column="benchmark_eur_mwh"),
            problem="'pso_years has no row for ' || period",
            remedy="Load pso_years with the benchmark_eur_mwh and admin_eur of {year}.",
            awaits="pso_years",
        ),
        Rule(
            "customers_given",
            "All three classes of customer are given, and they have some peak demand to share the levy by.",
            table="pso_levy",
            frame="""
                select period, category, peak_mw,
                    if(peak_mw is null, 0, sum(peak_mw) over (partition by period)) as all_mw
                from run.request
                cross join (values ('domestic'), ('small'), ('medium_large')) as classes(category)
                left join inputs.pso_customers using (pso_year, category)
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="all_mw", min_value=0, strict_min=True),
            problem="format('pso_customers has no {} for {}', if(peak_mw is null, 'row', 'peak demand'), category)",
            remedy="Load pso_customers for {year}.",
            awaits="pso_customers",
        ),
    ),
    results=(
        Rule(
            "estimates_within_capacity",
            "No unit is expected to make, or have available, a fifth more than its capacity allows.",
            table="pso_ex_ante",
            frame="""
                select pso_year as period, unit_id,
                    sum(eqmlf_mwh + unrealised_mwh) * 2 / sum(capacity_mw * periods) as load_factor
                from contract_estimates group by pso_year, unit_id
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="load_factor", max_value=1.2),
            problem="format('the estimate for {} is {:,.0f}% of what its capacity allows', unit_id, load_factor * 100)",
            remedy="Check that pso_estimates is in MWh, not kWh, and covers only the supported part of the year.",
            level=Level.UNUSUAL,
            may_be_empty=True,
        ),
        Rule(
            "levy_not_negative",
            "A negative levy is a credit on customers' bills.",
            table="pso_levy_total",
            frame="select pso_year as period, levy_eur from pso_levy_total",
            expect=gxe.ExpectColumnValuesToBeBetween(column="levy_eur", min_value=0),
            problem="format('the levy is negative, at EUR {}', levy_eur)",
            remedy="Customers will be credited, which depends on suppliers paying. See `semsettle bad-debt`.",
            level=Level.WARNING,
        ),
    ),
)

PUBLICATION = Suite(
    inputs=(
        Rule(
            "levy_decided",
            "The year's levy is approved, as its latest run sealed it.",
            table="pso_decided_levy",
            frame="""
                select period, run_id, proposal_run = run_id is true as is_approved
                from run.request
                left join sealed.pso_levy_total using (pso_year) left join inputs.pso_decisions using (pso_year)
            """,
            expect=gxe.ExpectColumnValuesToBeInSet(column="is_approved", value_set=[True]),
            problem="format('the levy for {} has not been {}', period, if(run_id is null, 'run', 'approved'))",
            remedy="Once it is run, record the decision: semsettle approve {year} --levy --by ... --reference ... "
            "--date ...",
            awaits="pso_decisions",
        ),
    ),
    results=(
        Rule(
            "levy_decided_in_time",
            "The levy was decided by the time that collection starts.",
            table="pso_decided_levy",
            frame="""
                select pso_year as period, first_month, decided_on,
                    (first_month || '-01')::date - decided_on as days_ahead
                from pso_decided_levy
            """,
            expect=gxe.ExpectColumnValuesToBeBetween(column="days_ahead", min_value=0),
            problem="format('it starts in {}, and was decided on {}', first_month, decided_on)",
            remedy="If customers pay from a later month, approve it again with --from.",
            level=Level.WARNING,
        ),
    ),
)
