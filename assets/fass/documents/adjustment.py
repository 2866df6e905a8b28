"""The case for a charge factor, from a review that proposes one (FASS Recommendations 9.4)."""

from assets.fass.documents.submission import months_grid
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Page, Text, amounts_grid, section
from semsettle.documents.source import Source
from semsettle.money import rounded

TITLES = {"within_year": "Within-year adjustment submission", "quarterly": "Quarterly adjustment proposal"}
REQUESTS = {
    "within_year": "That is beyond what a quarterly adjustment may clear, so the system operators ask the "
    "Regulatory Authorities to approve",
    "quarterly": "That is within what a quarterly adjustment may clear, so the system operators propose",
}


def draw(source: Source) -> Page:
    review, year = source.row("adjustment_review"), source.row("projected_deviation")
    deviation, factor, starts = review["deviation_eur"], figure(review["proposed_fcss"], 2), review["effective_from"]
    percent = review["deviation_pct"]
    share = "" if percent is None else f", or {rounded(abs(percent), 2)}% of the cost and k-factor that were approved"
    parts = [
        ("K-factor approved for the year", year["k_factor_eur"]),
        ("Cost, actual and projected", year["projected_cost_eur"]),
        ("Less revenue, actual and projected", -year["projected_revenue_eur"]),
    ]
    # A review sealed by 1.0.0 took this off.
    if left_out := deviation - sum(value for _, value in parts):
        parts.append(("Less what the approved rate was not set to recover", left_out))
    parts.append(("Deviation", deviation))
    working = [
        ("Deviation (€)", amount(deviation)),
        ("Projected revenue from then on, without this adjustment (€)", amount(review["remaining_revenue_eur"])),
        ("Projected demand from then on (MWh)", figure(rounded(review["remaining_demand_mwh"], 3))),
        ("Approved rate (€ per MWh)", figure(year["rate_eur_mwh"], 2)),
        ("Proposed charge factor", factor),
        ("Approved rate times that factor (€ per MWh)", figure(review["adjusted_rate_eur_mwh"], 2)),
    ]
    body: list[Block] = [
        *replacement(source, "proposal"),
        Headline(
            [("Proposed charge factor", factor), ("From", formatting.day(starts)), ("Deviation", money(deviation))]
        ),
        Text(
            f"The {'midpoint ' if review['is_midpoint'] else ''}review of {formatting.day(review['review_date'])} "
            f"finds that {year['tariff_year']} is heading for an {'under' if deviation > 0 else 'over'}-recovery of "
            f"{money(abs(deviation))}{share}. {REQUESTS[review['action']]} a charge factor of {factor} from "
            f"{formatting.day(starts)} to the end of the year. Notice from the date of the review would end on "
            f"{formatting.day(review['notice_ends'])}. The factor applies only once it has been decided."
        ),
        *section(
            "The deviation",
            "A positive amount is under-recovered.",
            amounts_grid("Part", parts),
        ),
        *section(
            "The charge factor",
            f"The factor is the deviation plus projected revenue from {formatting.day(starts)}, divided by projected "
            "demand from then at the approved rate.",
            Grid(("Component", "Amount"), working, totals=(4,)),
        ),
        *section("The year by month", "", months_grid(source.rows("review_months"), "projected_month")),
    ]
    subtitle = f"FASS charge {year['tariff_year']} · Review of {formatting.period(source.run.period)}"
    return page_of(source, Reader.REGULATORS, (source.both_operators, TITLES[review["action"]], subtitle), body)
