"""What every stage that bills expects of the rates of VAT."""

import great_expectations.expectations as gxe

from expectations.gate import Rule
from semsettle.checks import Level


def vat_plausible(table: str) -> Rule:
    return Rule(
        "vat_plausible",
        "Each rate of VAT is zero, or could be a percentage.",
        table=table,
        frame="""
            select period, name, pct, plausible_vat_least_pct as lowest, plausible_vat_most_pct as highest,
                pct = 0 or pct between lowest and highest as is_plausible
            from run.request, lateral (values ('vat_ie_pct', vat_ie_pct), ('vat_ni_pct', vat_ni_pct)) as vat(name, pct)
        """,
        expect=gxe.ExpectColumnValuesToBeInSet(column="is_plausible", value_set=[True]),
        problem="format('{} is {:g}%, outside {:g}% to {:g}%', name, pct::double, lowest::double, highest::double)",
        remedy="Load parameters with the rate in per cent, such as 23 and not 0.23. If it is right:",
        level=Level.WAIVABLE,
    )
