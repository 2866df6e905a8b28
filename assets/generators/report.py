"""Generator charges in the report."""

from semsettle.report.charts import Series, chart
from semsettle.report.content import Chapter, Grid, Picture, Section, grid
from semsettle.workspace.snapshot import Snapshot

_MONTHS_DRAWN = 24
_KINDS = {"trips_eur": "Trips", "short_notice_eur": "Short notice", "incentives_eur": "Incentives"}


def sections(snapshot: Snapshot) -> list[Section]:
    if not (months := sorted(snapshot.rows("imperfections_offset"), key=lambda row: row["month"])):
        return []
    blocks: list[Picture | Grid] = []
    if len(drawn := months[-_MONTHS_DRAWN:]) > 1:
        series = [Series(name, [row[column] for row in drawn]) for column, name in _KINDS.items()]
        blocks.append(chart("Charges by month, EUR", [row["month"] for row in drawn], series))
    columns = {"month": "Month", **_KINDS, "offset_eur": "Total", "unconfirmed_eur": "On unconfirmed formulas"}
    blocks.append(grid("Each month, in EUR", columns | {"run_id": "Run"}, months[::-1], folded=len(months) > 6))
    lead = "Charges for trips, short notice and performance, which are offset against the Imperfections pot."
    return [Section("Generators", "Generator charges", lead, blocks)]


CHAPTER = Chapter(40, sections)
