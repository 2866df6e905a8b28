"""An explanation as text."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from semsettle.audit.tree import Explanation, Formula, Lines, Parameter, RunNote, Source, Step
from semsettle.errors import counted, first_few
from semsettle.parameters import ALWAYS
from semsettle.printing import text_of
from semsettle.workspace.views import ORIGIN

_WIDTH = 100
_RANGES_SHOWN = 6
_RUNS_IN_FULL = 4


def explanation_text(explanation: Explanation, *, all_code: bool = False) -> str:
    tree, notes = explanation.tree, {note.run_id: note for note in explanation.runs}
    lines = list(_branch(tree, notes, set()))
    steps = list(_steps(tree))
    followed = {step.runs[0] for step in steps if step.formulas}
    for note in sorted(notes.values(), key=lambda note: -note.run_id):
        if note.run_id in followed or len(notes) <= _RUNS_IN_FULL:
            lines += ["", *_run(note, [p for step in steps for p in step.parameters])]
        elif findings := list(_findings(note)):
            lines += ["", _title(note), *findings]
    formulas = [formula for step in steps for formula in step.formulas]
    for formula in dict.fromkeys(formulas if all_code else formulas[:1]):
        lines += ["", f"{'Macro' if formula.kind == 'macro' else 'Model'} {formula.name}, as sealed"]
        lines.append(textwrap.indent(formula.code.strip(), "    "))
    if formulas[1:] and not all_code:
        lines += ["", "Add --sql for the code of every model and macro in the tree."]
    return "\n".join(line.rstrip() for line in lines)


def lines_text(ranges: Sequence[Lines]) -> str:
    texts = [
        f"{r.first}" if r.first == r.last else f"{r.first}-{r.last}{f' in steps of {r.step}' if r.step > 1 else ''}"
        for r in ranges[:_RANGES_SHOWN]
    ]
    if rest := ranges[_RANGES_SHOWN:]:
        texts.append(f"and {sum((r.last - r.first) // r.step + 1 for r in rest):,} more up to {rest[-1].last}")
    is_one = len(ranges) == 1 and ranges[0].first == ranges[0].last
    return f"{'line' if is_one else 'lines'} {', '.join(texts)}"


def _steps(step: Step) -> Iterator[Step]:
    yield step
    for parent in step.parents:
        yield from _steps(parent)


def _branch(step: Step, notes: dict[int, RunNote], told: set[Formula | str]) -> Iterator[str]:
    parents = [parent for parent in step.parents if parent.count]
    yield _heading(step, notes)
    if step.followed != "elsewhere":
        yield from (f"{'│' if parents else ' '}  {line}" for line in _details(step, notes, told))
    for parent in parents:
        is_last = parent is parents[-1]
        first, *rest = _branch(parent, notes, told)
        yield from ("│", f"{'└─' if is_last else '├─'} {first}")
        yield from (f"{' ' if is_last else '│'}  {line}" for line in rest)


def _heading(step: Step, notes: dict[int, RunNote]) -> str:
    heading = f"{step.table}: {counted(step.count, 'row' if step.runs else 'input row')}"
    if len(step.runs) == 1:
        note = notes[step.runs[0]]
        heading += f" of run {note.run_id} ({_what(note)})"
    elif step.runs:
        heading += f" of runs {', '.join(map(str, step.runs))}"
    return f"{heading}, shown elsewhere in this tree" if step.followed == "elsewhere" else heading


def _details(step: Step, notes: dict[int, RunNote], told: set[Formula | str]) -> Iterator[str]:
    for formula in step.formulas:
        if formula.kind == "result" or (formula.kind == "working" and formula not in told):
            yield from _wrapped(f"{'Rule' if formula.kind == 'result' else f'Via {formula.name}'}: {formula.rule}")
        if formula.assumption:
            yield from _wrapped(f"ASSUMPTION in {formula.name}: {formula.assumption}")
        told.add(formula)
    yield from _rows(step)
    if step.totals:
        yield from _wrapped(f"Sums: {_pairs(step.totals.items())}")
    for source in step.sources:
        yield from _wrapped(_source(source))
    for line in map(_parameter, step.parameters):
        if line not in told:
            yield from _wrapped(line)
            told.add(line)
    for found in notes[step.runs[0]].checks if step.formulas else ():
        if found.table == step.table and found.status == "waived":
            yield from _wrapped(f"WAIVED {found.check}: {found.waiver}")
    if unused := [parent.table for parent in step.parents if not parent.count]:
        yield from _wrapped(f"No rows from: {', '.join(unused)}")
    if step.followed == "no":
        yield "Not followed further. Add --full, or take one row:"
        yield f"  {step.drill}"
    elif step.count > len(step.rows):
        yield f"For one row: {step.drill}"


def _rows(step: Step) -> Iterator[str]:
    columns = step.columns
    if step.count == 1:
        yield from _wrapped(_pairs((c, step.rows[0][c]) for c in columns if c not in ORIGIN))
        return
    cells = [columns, *([text_of(row[c]).replace("\n", " ") for c in columns] for row in step.rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    numeric = [any(type(row[c]) in (int, Decimal) for row in step.rows) for c in columns]
    for line in cells:
        yield "  ".join(t.rjust(w) if n else t.ljust(w) for t, w, n in zip(line, widths, numeric, strict=True))
    if step.count > len(step.rows):
        yield f"and {step.count - len(step.rows):,} more"


def _source(source: Source) -> str:
    withdrawn = ", since withdrawn" if source.withdrawn else ""
    return f"From {source.file}, {lines_text(source.lines)} (load {source.load_id}{withdrawn})"


def _parameter(parameter: Parameter) -> str:
    setting = parameter.setting
    since = "" if setting.valid_from == ALWAYS else f" from {setting.valid_from}"
    loaded = f"{parameter.file}, line {setting.source_line}" if parameter.file else None
    basis = "; ".join(filter(None, [setting.reference, loaded]))
    return f"{'Assumed' if setting.assumption else 'Parameter'}: {setting.name} = {setting.value}{since} ({basis})"


def _what(note: RunNote) -> str:
    return " ".join(filter(None, [note.stage, note.period, note.run_type, "(a draft)" * note.is_prepared]))


def _title(note: RunNote) -> str:
    later = f", since superseded by run {note.superseded_by}" if note.superseded_by else ""
    return f"Run {note.run_id}: {_what(note)}, dated {note.run_date}{later}"


def _run(note: RunNote, shown: Sequence[Parameter]) -> Iterator[str]:
    yield _title(note)
    source = f", source {note.source_hash[:12]}" if note.source_hash else ""
    yield f"    Sealed by {note.sealed_by} at {note.sealed_at} with semsettle {note.version}{source}"
    yield f"    Journal head {note.journal_head}"
    dates = [(key, " ".join(map(str, d)) if isinstance(d, list) else d) for key, d in note.dates.items() if d]
    others = [
        (p.setting.name, f"{p.setting.value}{' (assumed)' if p.setting.assumption else ''}")
        for p in note.parameters
        if p not in shown
    ]
    passed = ", ".join(found.check for found in note.checks if found.status == "passed")
    for label, text in (("Dates", _pairs(dates)), ("Other parameters", _pairs(others)), ("Checks passed", passed)):
        yield from _wrapped(f"{label}: {text}", "    ") if text else ()
    yield from (f"    Working days: {_source(source)}" for source in note.calendar)
    yield from _findings(note)


def _findings(note: RunNote) -> Iterator[str]:
    for found in note.checks:
        if found.status != "passed":
            label = f"WAIVED {found.check} ({found.waiver})" if found.status == "waived" else f"Warning {found.check}"
            yield from _wrapped(f"{label}: {first_few(found.problems, found.count, separator='; ')}", "    ")
    for warning in note.warnings:
        yield from _wrapped(f"Warning: {warning}", "    ")


def _pairs(values: Iterable[tuple[str, object]]) -> str:
    return ", ".join(f"{column}={text_of(value)}" for column, value in values)


def _wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=f"{indent}  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
