"""What a load would change, counted by the same views that decide which rows are in force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from semsettle.calendar import ALL_TIME, Month, Span, periods_in
from semsettle.contracts import Dataset
from semsettle.errors import Refusal, counted, listing
from semsettle.journal.records import Load
from semsettle.printing import text_of
from semsettle.sqltext import name
from semsettle.workspace import database
from semsettle.workspace.files import Files
from semsettle.workspace.views import dataset_sql, matched, replaced_in


@dataclass(frozen=True)
class Drafted(Files):
    """A workspace's files, and drafts that are not among them yet."""

    drafts: Mapping[str, Path]

    def path(self, reference: str) -> Path:
        return self.drafts.get(reference) or super().path(reference)


def describe_change(dataset: Dataset, load: Load, earlier: Sequence[Load], dropped: int, files: Files) -> str:
    """In words, what the load does to a dataset. Refuses one that would put a row in the place of another owner's."""
    parts = [part for part in load.parts if part.dataset == dataset.name]
    added = rows = sum(part.rows for part in parts)
    replaced = removed = 0
    ended: list[str] = []
    for span in _spans(dataset, load):
        if before := [other for other in earlier if other.touches(dataset.name, span)]:
            with database.session() as db:
                change = _Change(dataset, load, db, _paired(dataset, load, before, span, files))
                change.require_same_owners()
                new, known, gone = change.counts()
                ended += change.removed_keys() if gone and dataset.until else []
            added += new - sum(part.rows for part in parts if part.span.overlaps(span))
            replaced, removed = replaced + known, removed + gone
    text = f"{dataset.name}: {counted(added, 'row')} added, {replaced:,} replaced, {dropped:,} dropped"
    if passed := rows - added - replaced:
        text += f", {passed:,} passed over for a later version in force"
    if removed:
        text += f", {counted(removed, 'earlier row')} removed"
    return text + (f":\n{listing(ended)}" if ended else "")


def _spans(dataset: Dataset, load: Load) -> list[Span]:
    """A month at a time where the dataset is large."""
    if not dataset.by_month:
        return [ALL_TIME]
    spans = [part.span for part in load.parts if part.dataset == dataset.name]
    spans += [claim.span for claim in load.replacements if claim.dataset == dataset.name]
    return list(dict.fromkeys(month.span for span in spans for month in periods_in(Month, span)))


def _paired(dataset: Dataset, load: Load, before: Sequence[Load], span: Span, files: Files) -> str:
    """A join of the rows in force before the load (`was`) with those after it (`now`)."""
    was, now = (dataset_sql(dataset, loads, span, files) for loads in (before, [*before, load]))
    same = " and ".join(
        f"{matched(dataset, key, 'was.')} is not distinct from {matched(dataset, key, 'now.')}" for key in dataset.order
    )
    return f"({was}) as was full join ({now}) as now on {same}"


@dataclass(frozen=True)
class _Change:
    dataset: Dataset
    load: Load
    db: database.Connection
    pairs: str

    def counts(self) -> tuple[int, int, int]:
        """The load's rows in force under new keys and under known ones, and the earlier rows left with no successor."""
        [(new, known, gone)] = self.db.execute(
            f"""
            select
                count(*) filter (now.load_id = {self.load.id} and was.load_id is null),
                count(*) filter (now.load_id = {self.load.id} and was.load_id is not null),
                count(*) filter (now.load_id is null)
            from {self.pairs}
            """
        ).fetchall()
        return new, known, gone

    def removed_keys(self) -> list[str]:
        rows = self.db.execute(f"select was.* from {self.pairs} where now.load_id is null order by all")
        return [self._key(row) for row in database.records(rows)]

    def require_same_owners(self) -> None:
        if not (owner := self.dataset.owner):
            return
        claims = [claim.span for claim in self.load.replacements if claim.dataset == self.dataset.name]
        meant = " or ".join(["false", *(replaced_in(self.dataset, span) for span in claims)])
        rows = self.db.execute(
            f"""
            select * from (
                select was.*, now.{name(owner)} as new_owner, now.source_line as new_line from {self.pairs}
                where was.load_id != now.load_id and was.{name(owner)} is distinct from now.{name(owner)}
            ) where not ({meant}) order by new_line
            """
        )
        if lines := [
            f"line {row['new_line']}: {self._key(row)} is for {row['new_owner'] or 'nobody'}, "
            f"and in load {row['load_id']} it is for {row[owner] or 'nobody'}"
            for row in database.records(rows)
        ]:
            raise Refusal(
                f"Cannot load {self.load.name}: it would erase rows of {self.dataset.name} that have another {owner}.\n"
                f"{listing(lines)}\nIf both rows stand, give the new one its own {self.dataset.key[-1]}. "
                f"If the earlier {owner} was wrong, withdraw that load, or load the whole period again with --replace."
            )

    def _key(self, row: Mapping[str, Any]) -> str:
        return ", ".join(text_of(row[column]) for column in self.dataset.order)
