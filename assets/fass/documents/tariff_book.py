"""The tariff as a workbook with live formulas. It holds the price assumptions."""

from assets.fass.documents.submission import BASES
from assets.fass.parameters import ESTIMATE_Y1, RATE_DECIMALS
from semsettle.documents.basis import Reader, page_of, replacement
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
    rounding,
    workings,
)
from semsettle.documents.source import Source


def draw(source: Source) -> Book:
    heads = (source.both_operators, "FASS tariff workbook", f"Tariff year {source.run.period}")
    cover = page_of(source, Reader.REGULATORS, heads, [*replacement(source, "workbook"), GUIDE])
    return Book(cover, [_rate(source), _forecast(source), _months(source)])


def _rate(source: Source) -> Sheet:
    rate, actual, estimate = (source.row(table) for table in ("charge_rate", "k_actual_y2", "k_estimate_y1"))
    last, before = source.run.period.shift(-1), source.run.period.shift(-2)

    def months(part: str, column: str) -> str:
        return f'ROUND(SUMIF(Months!B:B,"{part}",Months!{column}:{column}),2)'

    lines = [
        Working("forecast_cost_eur", "Forecast cost (€)", rate["forecast_cost_eur"], "ROUND(SUM(Forecast!G:G),2)"),
        Working("opening_balance_eur", "Opening balance (€)", actual["opening_balance_eur"]),
        Working(
            "under_recovery_eur",
            f"Under-recovered from go-live to the end of {before} (€)",
            actual["under_recovery_eur"],
            months("actual_y2", "G"),
        ),
        Working("k_y1_eur", f"K-factor approved for {last} (€)", actual["k_y1_eur"]),
        Working(
            "k_actual_y2_eur",
            "Actual k-factor (€)",
            rate["k_actual_y2_eur"],
            "ROUND(opening_balance_eur+under_recovery_eur-k_y1_eur,2)",
        ),
        Working("cost_y1_eur", f"Cost in {last} (€)", estimate["cost_eur"], months("estimate_y1", "E")),
        Working("revenue_y1_eur", f"Revenue in {last} (€)", estimate["revenue_eur"], months("estimate_y1", "F")),
        Working("estimate_y1", f"Is {last} estimated? (1 or 0)", int(source.value(ESTIMATE_Y1)), style=WHOLE),
        Working(
            "k_estimate_y1_eur",
            "Estimated k-factor (€)",
            rate["k_estimate_y1_eur"],
            "ROUND(estimate_y1*(k_y1_eur+cost_y1_eur-revenue_y1_eur),2)",
        ),
        Working("k_factor_eur", "K-factor (€)", rate["k_factor_eur"], "ROUND(k_actual_y2_eur+k_estimate_y1_eur,2)"),
        Working("forecast_demand_mwh", "Forecast demand (MWh)", rate["forecast_demand_mwh"], style=QUANTITY),
        Working("rate_decimals", "Decimals of the rate", source.value(RATE_DECIMALS), style=WHOLE),
        Working(
            "rate_eur_mwh",
            "Rate (€ per MWh)",
            rate["rate_eur_mwh"],
            rounding("(forecast_cost_eur+k_factor_eur)/forecast_demand_mwh", "rate_decimals"),
            FACTOR,
        ),
    ]
    return workings("Rate", "The rate: (forecast cost + k-factor) / forecast demand.", lines)


def _forecast(source: Source) -> Sheet:
    columns = [
        Column("Category"),
        Column("Item", width=36),
        Column("Volume", QUANTITY),
        Column("Price (€)", FACTOR),
        Column("Amount (€)", MONEY),
        Column("Sign", WHOLE, 8),
        Column("Counted (€)", MONEY),
    ]
    rows: list[list[Cell]] = []
    for line in source.rows("forecast_cost_lines"):
        is_priced = line["volume"] is not None and line["price_eur"] is not None
        rows.append(
            [
                *(line[name] for name in ("category", "item", "volume", "price_eur")),
                Formula(rounding("C#*D#"), line["amount_eur"]) if is_priced else line["amount_eur"],
                -1 if line["category"] == "compensation" else int(line["is_counted"]),
                Formula("E#*F#", line["cost_eur"]),
            ]
        )
    return Sheet("Forecast", "The forecast by item. A sign of -1 deducts it, and 0 excludes it.", columns, rows)


def _months(source: Source) -> Sheet:
    columns = [
        Column("Month"),
        Column("Part of the k-factor"),
        Column("Basis"),
        Column("Demand (MWh)", QUANTITY),
        *(Column(heading, MONEY, 20) for heading in ("Cost (€)", "Revenue (€)", "Under-recovered (€)")),
    ]
    rows = [
        [
            row["month"],
            row["part"],
            BASES[row["basis"]],
            row["demand_mwh"],
            row["cost_eur"],
            row["revenue_eur"],
            Formula("ROUND(E#-F#,2)", row["under_recovery_eur"]),
        ]
        for row in source.rows("recovery_months")
    ]
    return Sheet("Months", "Cost and revenue of each month behind the k-factor.", columns, rows)
