"""The levy as a workbook with live formulas.

Each part's rows carry the number of their levy line, and formulas match on that: Excel would read
an id as a pattern, and ignore its case.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from assets.pso.comparisons import compared, comparison, is_ress
from assets.pso.documents.levy import CLASSES, PARTS, PER, more_paid, others, page
from assets.pso.parameters import RESETTLEMENT_THRESHOLDS
from semsettle.calendar import Month, periods_in
from semsettle.documents.basis import Reader, replacement
from semsettle.documents.book import (
    FACTOR,
    GUIDE,
    MONEY,
    QUANTITY,
    WHOLE,
    Book,
    Cell,
    Column,
    Formula,
    Sheet,
    Working,
    letters,
    rounding,
    workings,
)
from semsettle.documents.source import Row, Source, total
from semsettle.money import rounded, to_cents

TITLE = "PSO levy workbook"
_KEYS = (Column("Line", WHOLE, 7), Column("Unit"), Column("Supplier"))


def draw(source: Source) -> Book:
    parts = [_ex_ante(source), _r_factors(source), _corrections(source), _resettlements(source), _curtailment(source)]
    other = Sheet(
        "Other",
        "Other schemes and sums.",
        [Column("Item", width=40), Column("Supplier"), *_euro("Amount")],
        [[row["item"], row["supplier_id"], row["amount_eur"]] for row in others(source)],
    )
    cover = page(source, Reader.REGULATORS, TITLE, [*replacement(source, "workbook"), GUIDE])
    return Book(cover, [_levy(source), _rates(source), _lines(source, parts), *parts, other, _euribor(source)])


def _euro(*headings: str) -> list[Column]:
    return [Column(f"{heading} (€)", MONEY) for heading in headings]


def _levy(source: Source) -> Sheet:
    levy, lines = source.row("pso_levy_total"), source.rows("pso_levy_lines")
    figures = [
        *(
            Working(f"all_{name}", f"{label} (€)", total(lines, name), f"ROUND(SUM(Lines!{column}:{column}),2)")
            for column, (name, label) in zip("DEFGH", PARTS.items(), strict=True)
        ),
        Working("lines_eur", "All lines (€)", levy["lines_eur"], "ROUND(SUM(Lines!I:I),2)"),
        Working("other_eur", "Other schemes and sums (€)", levy["other_eur"], "ROUND(SUM(Other!C:C),2)"),
        Working("admin_eur", "Administration (€)", levy["admin_eur"]),
        Working("carried_eur", "Carried from earlier decisions (€)", levy["carried_eur"] or 0),
        Working("levy_eur", "Levy (€)", levy["levy_eur"], "ROUND(lines_eur+other_eur+admin_eur+carried_eur,2)"),
        Working(
            "benchmark_eur_mwh", "Benchmark price (€/MWh)", source.row("pso_years")["benchmark_eur_mwh"], None, FACTOR
        ),
        *(Working(p.name, p.about.rstrip("."), source.value(p)) for p in RESETTLEMENT_THRESHOLDS),
    ]
    for rates in source.rows("pso_interest"):
        for n in (n for n in (1, 2) if rates[f"r{n}_pct"] is not None):
            mean = rounding(f"AVERAGEIF(EURIBOR!B:B,{n},EURIBOR!C:C)", 6)
            label = f"Mean EURIBOR of {source.run.period.shift(n - 3)} (%)"
            figures.append(Working(f"euribor_{n}_pct", label, rates[f"r{n}_pct"], mean, FACTOR))
    return workings("Levy", "The levy, and the figures that the other sheets share.", figures)


def _rates(source: Source) -> Sheet:
    classes, cents = source.rows("pso_levy"), abs(to_cents(source.row("pso_levy_total")["levy_eur"]))
    peak, remainders, down = (f"{c}$2:{c}${len(classes) + 1}" for c in "CFE")
    rows: list[list[Cell]] = []
    for row in classes:
        whole, rest = divmod(cents * Fraction(row["peak_mw"]) / Fraction(total(classes, "peak_mw")), 1)
        exact = f"ABS(levy_eur)*100*C#/SUM({peak})"
        rank = f"SUMPRODUCT(--({remainders}>F#))+SUMPRODUCT(--(F$2:F#=F#))"
        spare = f"IF({rank}<=ROUND(ABS(levy_eur)*100-SUM({down}),0),1,0)"
        rows.append(
            [
                CLASSES[row["category"]],
                PER[row["charged_per"]],
                row["peak_mw"],
                row["quantity"],
                Formula(f"INT(ROUND({exact},4))", whole),
                Formula(f"ROUND({exact}-E#,4)", rounded(rest, 4)),
                Formula(f"SIGN(levy_eur)*(E#+{spare})/100", row["share_eur"]),
                Formula(rounding("G#/12/D#"), row["monthly_rate_eur"]),
            ]
        )
    columns = [Column("Class", width=20), Column("Per", width=10), Column("Peak (MW)", QUANTITY)]
    columns += [Column("Accounts or kVA", QUANTITY), Column("Whole cents", WHOLE), Column("Remainder", FACTOR)]
    about = "The levy is shared by peak demand, and spare cents go to the largest remainders."
    return Sheet("Rates", about, [*columns, *_euro("Share", "Monthly rate")], rows)


def _lines(source: Source, parts: Sequence[Sheet]) -> Sheet:
    sums = [f"ROUND(SUMIF('{p.name}'!A:A,A#,'{p.name}'!{(c := letters(len(p.columns) - 1))}:{c}),2)" for p in parts]
    return _part(
        source,
        table="pso_levy_lines",
        name="Lines",
        about="What the levy pays each supplier for each unit.",
        columns=_euro(*PARTS.values(), "Total"),
        cells=lambda row: [
            *(Formula(text, row[name]) for text, name in zip(sums, PARTS, strict=True)),
            Formula("ROUND(SUM(D#:H#),2)", row["total_eur"]),
        ],
    )


def _part(
    source: Source, table: str, name: str, about: str, columns: Sequence[Column], cells: Callable[[Row], list[Cell]]
) -> Sheet:
    """A table by unit and supplier. Its own columns start at D, and the last is what it adds to the line."""
    lines = {(r["unit_id"], r["supplier_id"]): n for n, r in enumerate(source.rows("pso_levy_lines"), start=1)}
    rows = [[lines.get(key := (row["unit_id"], row["supplier_id"])), *key, *cells(row)] for row in source.rows(table)]
    return Sheet(name, about, [*_KEYS, *columns], rows)


def refit_formulas(cost: str, wind_cost: str, balancing: str, revenue: str) -> dict[str, str]:
    """Each REFIT scheme's support for a year, from the formulas of its parts."""
    return {
        "REFIT1": f"MAX({wind_cost}-{revenue},0)+{cost}-{wind_cost}+{balancing}",
        **dict.fromkeys(("REFIT2", "REFIT3"), f"MAX({cost}+{balancing}-{revenue},0)"),
    }


def _ex_ante(source: Source) -> Sheet:
    cost, wind_cost, balancing, revenue, unrealised = (f"SUMIF(L:L,L#,{column}:{column})" for column in "GHIKN")
    refit, ress = refit_formulas(cost, wind_cost, balancing, revenue), f"{cost}+{unrealised}-{revenue}"
    groups = {comparison(rows[0]): (n, rows) for n, rows in enumerate(compared(source.rows("pso_ex_ante")), start=1)}

    def cells(row: Row) -> list[Cell]:
        def by_output(column: str) -> Cell:
            """A sum that was sealed with no price beside it."""
            if not row[column]:
                return row[column] and Decimal(0)
            price = rounded(Fraction(row[column]) / Fraction(row["output_mwh"]), 14).normalize()
            return Formula(f"E#*{price:f}", row[column])

        number, rows = groups[comparison(row)]
        support = rounding(ress if is_ress(row) else refit[row["scheme"]])
        return [
            row["scheme"],
            row["output_mwh"],
            row["price_eur_mwh"],
            Formula("E#*F#", row["cost_eur"]),
            by_output("large_wind_cost_eur"),
            by_output("balancing_eur"),
            row["capacity_eur"] if row["market"] == "in" else by_output("capacity_eur"),
            Formula("E#*benchmark_eur_mwh+J#", row["revenue_eur"]),
            number,
            row["unrealised_mwh"] or None,
            Formula("M#*F#", row["unrealised_eur"]) if row["unrealised_mwh"] else None,
            Formula(support, total(rows, "ex_ante_eur")) if row is rows[0] else None,
        ]

    columns = [Column("Scheme", width=10), Column("Output (MWh)", QUANTITY), Column("Price (€/MWh)", FACTOR)]
    columns += _euro("At own price", "At large wind price", "Balancing", "Capacity revenue", "Market revenue")
    columns += [
        Column("Comparison", WHOLE, 12),
        Column("Unrealised (MWh)", QUANTITY),
        *_euro("For unrealised energy", "Support"),
    ]
    about = "Estimated output at its own price, less market revenue. The first row of a comparison has its support."
    return _part(source, "pso_ex_ante", "Ex ante", about, columns, cells)


def _r_factors(source: Source) -> Sheet:
    formula = rounding("(D#-E#)*(1+euribor_1_pct/100)*(1+euribor_2_pct/100)")
    return _part(
        source,
        table="pso_r_factors",
        name="R-factors",
        about="What was earned less what was paid, with two years' interest.",
        columns=_euro("Earned", "Paid", "R-factor"),
        cells=lambda row: [row["outturn_eur"], row["paid_eur"], Formula(formula, row["r_factor_eur"])],
    )


def _corrections(source: Source) -> Sheet:
    formula = rounding("D#*(1+E#/100)*(euribor_1_pct-F#)/100")
    rates = [Column(f"{year} year's EURIBOR as used (%)", FACTOR) for year in ("First", "Second")]
    return _part(
        source,
        table="pso_interest_corrections",
        name="Interest",
        about="The last levy's interest, now that all months are known.",
        columns=[*_euro("Principal"), *rates, *_euro("Correction")],
        cells=lambda r: [
            r["principal_eur"],
            r["r1_pct"],
            r["r2_used_pct"],
            Formula(formula, r["interest_correction_eur"]),
        ],
    )


def _resettlements(source: Source) -> Sheet:
    groups = list(dict.fromkeys((r["outturn_year"], r["supplier_id"]) for r in source.rows("pso_resettlements")))
    columns = [Column("Year"), Column("Supplier and year", WHOLE)]
    return _part(
        source,
        table="pso_resettlements",
        name="Resettlements",
        about="Changes to reconciled years, paid only past a threshold.",
        columns=[
            *columns,
            *_euro("Earned, as settled", "Earned now", "More paid", "Change", "Supplier's change", "Resettled"),
        ],
        cells=lambda row: [
            row["outturn_year"],
            1 + groups.index((row["outturn_year"], row["supplier_id"])),
            row["reconciled_eur"],
            row["now_eur"],
            more_paid(row),
            Formula("ROUND(G#-F#-H#,2)", row["change_eur"]),
            Formula("ROUND(SUMIF(E:E,E#,I:I),2)", row["supplier_change_eur"]),
            Formula("IF(OR(J#<-pso_resettle_down_eur,J#>pso_resettle_up_eur),I#,0)", row["resettlement_eur"]),
        ],
    )


def _curtailment(source: Source) -> Sheet:
    return _part(
        source,
        table="pso_curtailment_lines",
        name="Curtailment",
        about="Compensation that accrued two years before.",
        columns=[Column("Year"), *_euro("Compensation")],
        cells=lambda row: [row["outturn_year"], row["curtailment_eur"]],
    )


def _euribor(source: Source) -> Sheet:
    year, rows = source.run.period, []
    for rates in source.rows("pso_interest"):
        months = periods_in(Month, year.shift(-2).span.joined(year.shift(-1).span))[: 12 + rates["r2_months"]]
        rows += [[str(m), 1 + n // 12, source.row("euribor", month=str(m))["rate_pct"]] for n, m in enumerate(months)]
    columns = [Column("Month"), Column("Year of interest", WHOLE), Column("3-month EURIBOR (%)", FACTOR)]
    return Sheet("EURIBOR", "The months that were known on the run's date.", columns, rows)
