"""The one step that heeds what a file says about itself, whatever its format and its layout.

evidence    where a file says things: titles, footers, headings, side columns and the times themselves
clocks      its zone, its stamp and the start of its days
intervals   how long its periods are, with `quarters` to make half-hours
figures     its unit, scale and currency
readings    its version, and the columns that are left out
"""

from dataclasses import replace

from semsettle.intake.context import clocks, figures, intervals, readings
from semsettle.intake.context.evidence import Evidence
from semsettle.intake.findings import Findings
from semsettle.intake.layouts.layout import Layout


def heed(layout: Layout, findings: Findings) -> Layout:
    """The layout that reads the table as it says it should be read. What is in doubt is refused."""
    evidence = Evidence(layout, findings)
    layout = replace(layout, headings={**evidence.names(), **layout.headings})
    layout, minutes = intervals.settle(layout, evidence)
    layout = clocks.settle(layout, evidence, minutes)
    layout = figures.settle(layout, evidence, minutes)
    layout = readings.with_version(layout, evidence)
    return readings.with_leftovers(layout, evidence)
