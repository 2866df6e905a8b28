"""The working of a supplier's outturn, as a workbook that recomputes it from the half-hours.

Rows carry the number of their line, and formulas match on that: Excel would read an id as a pattern.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from assets.pso.comparisons import compared, comparison, is_ress
from assets.pso.documents import claims
from assets.pso.documents.half_hours import HalfHours
from assets.pso.documents.levy import heads, sealed_rows
from assets.pso.documents.levy_book import refit_formulas
from semsettle.calendar import HALF_HOUR, MARKET_ZONE, Span, parse_period
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.book import (
    FACTOR,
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
from semsettle.documents.document import file_name
from semsettle.documents.page import Block, Parties, Text
from semsettle.documents.source import Row, Source, total
from semsettle.journal.records import Run

TITLE = "PSO outturn working"
GUIDE = (
    Text(
        "Shaded cells are formulas, and the rest are the run's inputs. Only exported output counts, and “missing” is "
        "a reading that counted as zero. The eligible share scales output, notifications and cashflows alike. A unit's "
        "contracts under one scheme make one line, which is rounded once. The formulas are those now in force, so an "
        "outturn that was sealed under earlier rules can show a difference."
    ),
    Text(
        "RESS earns (strike - reference) x output, but no positive amount while the day-ahead price is below zero. "
        "An indexed strike changes each calendar year, and any unrealised energy earns the whole of it. "
        "REFIT earns what its market revenue falls short by over the whole year. Its deemed price is the day-ahead "
        "price or, for wind in the market, the lower of that and its blend with the imbalance price."
    ),
    Text(
        "Where a unit changed supplier or scheme, each line's part of a shared month's capacity revenue is given as a "
        "figure, as is a mean price that spans suppliers. Their working can rest on another participant's data."
    ),
)
_REDISPATCH = "cpremium_eur + cdiscount_eur + caoopo_eur + cabbpo_eur + cfc_eur"
_INDEXATION = {"offer_eur_mwh": "Offer (€/MWh)", "indexed_pct": "Indexed part (%)", "index_ratio": "Index ratio"}
_KEYS = (Column("Line", WHOLE, 7), Column("Unit"))
_TERMS = (*_KEYS, Column("First day", width=12), Column("Technology"), Column("Eligible share", FACTOR, 10))


def name_of(run: Run) -> str:
    return file_name("pso-outturn", run, ".xlsx")


def draw(source: Source, supplier: str) -> Book:
    contracts = _contracts(source, supplier)
    times, lines = HalfHours(source, [row for row in contracts if "span" in row]), compared(contracts)
    parties = Parties([("To", source.party(supplier)), ("From", source.operator("EUR"))])
    body: list[Block] = [parties, *replacement(source, "working")]
    label, earned = f"Outturn support for {source.run.period} (€)", total(contracts, "support_eur")
    outturn = Working("outturn_eur", label, earned, "ROUND(SUM(Units!D:D),2)" if lines else None)
    sheets = [workings("Totals", "What your contracts earned. A negative amount is owed to the levy.", [outturn])]
    if lines:
        unrealised = _unrealised(source, contracts)
        parts = [_units(lines, has_unrealised=bool(unrealised.rows)), _claims(source, supplier)]
        if times.contracts:
            parts += [_ress(source, times), unrealised, _refit(source, times), _capacity(source, times), times.sheet]
        sheets += [sheet for sheet in parts if sheet.rows]
    body += GUIDE if lines else [Text("You had no contract with support in this year.")]
    return Book(page_of(source, Reader.PARTICIPANT, heads(source, TITLE), body), sheets)


def _contracts(source: Source, supplier: str) -> list[Row]:
    """The supplier's rows of `pso_outturn`, each with its terms and, unless a claim stands, its half-hours."""

    def series(value: str) -> str:
        return f"list(({value})::double order by period_start)"

    own = f"(select unit_id, support_from from ({source.sql('pso_outturn')}) where supplier_id = $1)"
    days = f"{{}}(timezone('{MARKET_ZONE.key}', period_start))::date"
    extent = f"{days.format('min')} as first_day, {days.format('max')} as last_day, sum(output_mwh) as supported_mwh"
    common = f"unit_id, support_from, {extent}, {series('qmlf_mwh')} as readings"
    ress = f"""
        select {common}, if(bool_or(reference_eur_mwh != dam_eur_mwh), max(reference_eur_mwh), null) as mean_eur_mwh
        from ({source.sql("ress_periods")}) semi join {own} using (unit_id, support_from)
        group by unit_id, support_from
    """
    refit = f"""
        select {common},
            if(bool_or(is_blended), {series("deemed_eur_mwh")}, null) as deemed,
            if(count(qfpnlf_mwh) > 0, {series("qfpnlf_mwh")}, null) as notified,
            if(count(qfpnlf_mwh) > 0, {series("ccurl_eur")}, null) as ccurl,
            if(count(qfpnlf_mwh) > 0, {series(_REDISPATCH)}, null) as redispatch
        from ({source.sql("refit_periods")}) semi join {own} using (unit_id, support_from)
        left join ({source.sql("balancing")}) using (unit_id, period_start, qfpnlf_mwh)
        group by unit_id, support_from
    """
    by_strike = f"""
        select unit_id, support_from, strike_eur_mwh, {extent}, sum(difference_eur) as difference_eur
        from ({source.sql("ress_periods")}) semi join {own} using (unit_id, support_from)
        group by unit_id, support_from, strike_eur_mwh order by first_day
    """

    def spanned(query: str) -> list[dict[str, Any]]:
        return [
            {**row, "span": Span(row["first_day"], row["last_day"])} for row in source.snapshot.fetch(query, supplier)
        ]

    found = {_key(row): row | {"strikes": []} for query in (ress, refit) for row in spanned(query)}
    for row in spanned(by_strike):
        found[_key(row)]["strikes"].append(row)
    outturns = source.rows("pso_outturn", supplier_id=supplier)
    lines = list(dict.fromkeys(map(comparison, outturns)))
    return [
        {
            **source.row("pso_contracts", unit_id=row["unit_id"], support_from=row["support_from"]),
            **row,
            **found.get(_key(row), {}),
            "number": number,
            "line": 1 + lines.index(comparison(row)),
        }
        for number, row in enumerate(outturns)
    ]


def _key(row: Row) -> tuple[str, date]:
    return row["unit_id"], row["support_from"]


def _units(lines: Sequence[Sequence[Row]], *, has_unrealised: bool) -> Sheet:
    def of(sheet: str, column: str) -> str:
        return f"SUMIF({sheet}!A:A,A#,{sheet}!{column}:{column})"

    capacity = of("Capacity", "H")
    cost, wind_cost, balancing, energy, constraints = (of("REFIT", column) for column in "KLMNO")
    revenue = f"({energy}+{constraints}+{capacity})"
    refit = refit_formulas(cost, wind_cost, balancing, revenue)
    ress = f"{of('RESS', 'I')}-{capacity}" + (f"+{of('Unrealised', 'F')}" if has_unrealised else "")
    rows: list[list[Cell]] = []
    for line in lines:
        first, earned = line[0], total(line, "support_eur")
        formula = rounding(ress if is_ress(first) else refit[first["scheme"]])
        support = earned if first["is_recomputed"] is False else Formula(formula, earned)
        rows.append([first["line"], first["unit_id"], first["scheme"], support, earned])
    columns = [*_KEYS, Column("Scheme", width=10), Column("Support (€)", MONEY), Column("As sealed (€)", MONEY)]
    return Sheet("Units", "Each unit's support for the year, by the rules of its scheme.", columns, rows)


def _claims(source: Source, supplier: str) -> Sheet:
    rows: list[list[Cell]] = [
        [row["unit_id"], claims.STATUSES[row["status"]], *(row[c] for c in claims.AMOUNTS), claims.certificate(row)]
        for row in (source.rows("pso_outturn_claims", supplier_id=supplier) if claims.has_claims(source) else ())
    ]
    columns = [Column("Unit"), Column("Claim"), *(Column(heading, MONEY) for heading in claims.AMOUNTS.values())]
    about = "Your claims beside these figures. One that is not recomputed, for want of readings, stands as the outturn."
    return Sheet("Claims", about, [*columns, Column("Certificate", width=50)], rows)


def _terms(contract: Row) -> list[Cell]:
    first_day = contract["first_day"].isoformat()
    return [contract["line"], contract["unit_id"], first_day, contract["technology"], contract["eligible_share"]]


def _exported(times: HalfHours, contract: Row, *factors: str, span: Span | None = None) -> str:
    """The sum of the readings above zero, each times some factors. SUMPRODUCT takes a text as zero."""
    readings = times.own("readings", contract, span)
    return f"SUMPRODUCT({','.join([f'--({readings}>0)', readings, *factors])})"


def _ress(source: Source, times: HalfHours) -> Sheet:
    rows = [_ress_row(source, times, contract, part) for contract in times.contracts for part in contract["strikes"]]
    columns = [*_TERMS, Column("Strike (€/MWh)", FACTOR), Column("Mean price, if it applies (€/MWh)", FACTOR)]
    columns += [Column("Output (MWh)", QUANTITY), Column("Difference payments (€)", MONEY)]
    if any(len(row) > len(columns) for row in rows):
        columns += [Column(heading, FACTOR) for heading in _INDEXATION.values()]
    about = "What each RESS contract earned at each of its strike prices, before capacity revenue."
    return Sheet("RESS", about, columns, [[*row, *[None] * (len(columns) - len(row))] for row in rows])


def _ress_row(source: Source, times: HalfHours, contract: Row, part: Row) -> list[Cell]:
    """`part` is the days on which the contract has one strike price."""
    span, strike = part["span"], part["strike_eur_mwh"]
    dam = times.cells("dam", span)
    reference = dam if contract["mean_eur_mwh"] is None else "G#"
    earned = _exported(times, contract, f"(F#-{reference})*(1-({dam}<0)*(F#>{reference}))", span=span)
    which = {"unit_id": part["unit_id"], "support_from": part["support_from"], "calendar_year": span.first.year}
    indexed = [row for row in sealed_rows(source, "ress_strikes", **which) if row["indexed_pct"]]
    return [
        *_terms({**contract, **part}),
        Formula("J#*(1+K#/100*(L#-1))", strike) if indexed else strike,
        _mean_price(source, times, contract),
        Formula(f"E#*{_exported(times, contract, span=span)}", part["supported_mwh"]),
        Formula(f"E#*{earned}", part["difference_eur"]),
        *(row[column] for row in indexed for column in _INDEXATION),
    ]


def _unrealised(source: Source, contracts: Sequence[Row]) -> Sheet:
    lines = {_key(contract): contract["line"] for contract in contracts}
    rows: list[list[Cell]] = [
        [
            lines[_key(row)],
            *(row[column] for column in ("unit_id", "month", "unrealised_mwh", "strike_eur_mwh")),
            Formula("D#*E#", row["unrealised_eur"]),
        ]
        for row in sealed_rows(source, "ress_unrealised")
        if _key(row) in lines
    ]
    columns = [*_KEYS, Column("Month", width=10), Column("Unrealised (MWh)", QUANTITY)]
    columns += [Column("Strike (€/MWh)", FACTOR), Column("Payment (€)", MONEY)]
    return Sheet("Unrealised", "Your part of each month's unrealised energy, at the strike price.", columns, rows)


def _mean_price(source: Source, times: HalfHours, contract: Row) -> Cell:
    mean: Decimal | None = contract["mean_eur_mwh"]
    own, every = (
        [row for row in rows if row["unit_id"] == contract["unit_id"] and is_ress(row)]
        for rows in (times.contracts, source.rows("pso_outturn"))
    )
    if mean is None or len(own) < len(every):
        return mean
    return Formula(rounding(f"AVERAGE({','.join(times.cells('dam', other['span']) for other in own)})", 6), mean)


def _refit(source: Source, times: HalfHours) -> Sheet:
    years = (source.run.period.span.first.year, source.run.period.span.last.year)
    rows = [_refit_row(source, times, contract, years) for contract in times.contracts if not is_ress(contract)]
    prices = [Column(f"{whose} price, {year} (€/MWh)", FACTOR, 12) for whose in ("Own", "Large wind") for year in years]
    amounts = ("At own price", "At large wind price", "Balancing payment", "Energy revenue", "Constraints revenue")
    columns = [*_TERMS, *prices, Column("Output (MWh)", QUANTITY), *(Column(f"{a} (€)", MONEY) for a in amounts)]
    return Sheet("REFIT", "Each REFIT contract's costs, and its market revenue before capacity.", columns, rows)


def _refit_row(source: Source, times: HalfHours, contract: Row, years: Sequence[int]) -> list[Cell]:
    sealed = source.row("refit_support", unit_id=contract["unit_id"], support_from=contract["support_from"])
    span, is_first_scheme = contract["span"], contract["scheme"] == "REFIT1"

    def prices(technology: str) -> list[Cell]:
        listed = source.rows("refit_prices", scheme=contract["scheme"], technology=technology)
        return [next((row["reference_eur_mwh"] for row in listed if row["calendar_year"] == y), None) for y in years]

    def at(columns: str, factor: str | None = None) -> str:
        """Output at the price of each calendar year, which the columns hold."""
        terms = [
            f"{column}#*{_exported(times, contract, *([times.cells(factor, days)] if factor else []), span=days)}"
            for year, column in zip(years, columns, strict=True)
            for days in _within(span, Span(date(year, 1, 1), date(year, 12, 31)))
        ]
        return f"E#*({'+'.join(terms)})"

    deemed = times.own("deemed", contract) if contract["deemed"] else times.cells("dam", span)
    if is_first_scheme:
        balancing = f"{at('HI', 'balancing pct')}/100"
    else:
        balancing = f"E#*{_exported(times, contract, times.cells('balancing price', span))}"
    return [
        *_terms(contract),
        *prices(contract["technology"]),
        *(prices("large_wind") if is_first_scheme else [None, None]),
        Formula(f"E#*{_exported(times, contract)}", contract["supported_mwh"]),
        Formula(at("FG"), sealed["cost_eur"]),
        Formula(at("HI"), sealed["large_wind_cost_eur"]) if is_first_scheme else None,
        Formula(balancing, sealed["balancing_eur"]),
        Formula(f"E#*{_exported(times, contract, deemed)}", sealed["energy_eur"]),
        Formula(_constraints(times, contract, deemed), sealed["constraints_eur"]) if contract["notified"] else None,
    ]


def _constraints(times: HalfHours, contract: Row, deemed: str) -> str:
    """Equations 4.3 and 4.5, over the half-hours that have a notification."""
    notified, ccurl, redispatch = (times.own(series, contract) for series in ("notified", "ccurl", "redispatch"))
    spread, kept = f"{times.cells('imbalance', contract['span'])}-{deemed}", times.cells("kept", contract["span"])
    imbalance = f"{_exported(times, contract, f'--ISNUMBER({notified})', spread)}-SUMPRODUCT({notified},{spread})"
    return f"E#*({imbalance}+SUM({ccurl})+SUMPRODUCT({redispatch},1-{kept}))"


def _capacity(source: Source, times: HalfHours) -> Sheet:
    held, sealed = {_key(contract): contract for contract in times.contracts}, source.rows("pso_capacity")
    sharing = Counter((part["unit_id"], part["month"]) for part in sealed if part["market"] == "in")
    months: dict[tuple[int, str, str, str], list[Row]] = defaultdict(list)
    for part in sealed:
        if contract := held.get(_key(part)):
            months[contract["line"], part["unit_id"], part["month"], part["market"]].append({**contract, **part})
    rows: list[list[Cell]] = []
    for (line, unit, month, market), own in sorted(months.items()):
        is_shared = len(own) < sharing[unit, month]
        cells = _saved(times, own) if market == "out" else _accrued(source, own, is_shared=is_shared)
        rows.append([line, unit, month, market, *cells])
    columns = [*_KEYS, Column("Month", width=10), Column("Market", width=9), Column("The month's revenue (€)", MONEY)]
    columns += [Column("Supported half-hours x eligible share", QUANTITY), Column("The month's half-hours", WHOLE)]
    about = "Capacity revenue for the supported part of each month or, out of the market, PCCSUP x FQMCC x output."
    return Sheet("Capacity", about, [*columns, Column("Counted (€)", MONEY)], rows)


def _accrued(source: Source, own: Sequence[Row], *, is_shared: bool) -> list[Cell]:
    counted, month = total(own, "capacity_eur"), parse_period(own[0]["month"]).span
    if is_shared:
        return [None, None, None, counted]
    revenues = source.rows("capacity_revenues", unit_id=own[0]["unit_id"], month=own[0]["month"])
    revenue = sum(total(revenues, column) for column in ("ccp_eur", "cdiffda_eur", "cdiffwd_eur"))
    periods = sum(part["eligible_share"] * _periods(days) for part in own for days in _within(part["span"], month))
    return [revenue, periods, _periods(month), Formula("E#*F#/G#", counted)]


def _saved(times: HalfHours, own: Sequence[Row]) -> list[Cell]:
    terms = [
        f"{part['eligible_share']:f}*"
        + _exported(times, part, times.cells("pccsup", days), times.cells("fqmcc", days), span=days)
        for part in own
        for days in _within(part["span"], parse_period(part["month"]).span)
    ]
    return [None, None, None, Formula("+".join(terms), total(own, "capacity_eur"))]


def _within(span: Span, limits: Span) -> Iterator[Span]:
    """The days that the two have in common, if any."""
    if span.overlaps(limits):
        yield Span(max(span.first, limits.first), min(span.last, limits.last))


def _periods(span: Span) -> int:
    return (span.ends_at - span.starts_at) // HALF_HOUR
