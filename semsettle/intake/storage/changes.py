"""What a load would change, counted by the same views that decide which rows are in force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from semsettle.calendar import ALL_TIME, Month, Span, periods_in
from semsettle.contracts import Dataset
from semsettle.errors import counted
from semsettle.journal.records import Load
from semsettle.sqltext import name, names
from semsettle.workspace import database
from semsettle.workspace.files import Files
from semsettle.workspace.views import dataset_sql


@dataclass(frozen=True)
class Drafted(Files):
    """A workspace's files, and drafts that are not among them yet."""

    drafts: Mapping[str, Path]

    def path(self, reference: str) -> Path:
        return self.drafts.get(reference) or super().path(reference)


def describe_change(
    dataset: Dataset, load: Load, earlier: Sequence[Load], dropped: int, files: Files, spill: Path
) -> str:
    parts = [part for part in load.parts if part.dataset == dataset.name]
    added = rows = sum(part.rows for part in parts)
    replaced = removed = 0
    for span in _spans(dataset, load):
        if before := [other for other in earlier if other.touches(dataset.name, span)]:
            new, known, gone = _compare(dataset, load, before, span, files, spill)
            added += new - sum(part.rows for part in parts if part.span.overlaps(span))
            replaced, removed = replaced + known, removed + gone
    text = f"{dataset.name}: {counted(added, 'row')} added, {replaced:,} replaced, {dropped:,} dropped"
    if passed := rows - added - replaced:
        text += f", {passed:,} passed over for a later version in force"
    return text + (f", {counted(removed, 'earlier row')} removed" if removed else "")


def _spans(dataset: Dataset, load: Load) -> list[Span]:
    """A month at a time where the dataset is large."""
    if not dataset.by_month:
        return [ALL_TIME]
    spans = [part.span for part in load.parts if part.dataset == dataset.name]
    spans += [claim.span for claim in load.replacements if claim.dataset == dataset.name]
    return list(dict.fromkeys(month.span for span in spans for month in periods_in(Month, span)))


def _compare(
    dataset: Dataset, load: Load, before: Sequence[Load], span: Span, files: Files, spill: Path
) -> tuple[int, int, int]:
    """The load's rows in force under new keys and under known ones, and the earlier rows left with no successor."""
    keys = names(dataset.order)
    same = " and ".join(f"was.{name(key)} is not distinct from now.{name(key)}" for key in dataset.order)
    query = f"""
        select
            count(*) filter (now.load_id = {load.id} and was.load_id is null),
            count(*) filter (now.load_id = {load.id} and was.load_id is not null),
            count(*) filter (now.load_id is null)
        from (select {keys}, load_id from ({dataset_sql(dataset, before, span, files)})) as was
        full join (select {keys}, load_id from ({dataset_sql(dataset, [*before, load], span, files)})) as now on {same}
    """
    with database.connect(spill=spill) as db:
        [(new, known, gone)] = db.execute(query).fetchall()
    return new, known, gone
