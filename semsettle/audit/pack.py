"""Writing a pack: one zip with a run and all that it rests on, or with one participant's part of that."""

import hashlib
import json
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from semsettle.audit.disclosure import SEPARABLE
from semsettle.audit.excerpt import excerpt, excerpt_entries
from semsettle.errors import Refusal
from semsettle.journal.control import KEY_KINDS
from semsettle.journal.records import RELEASES, Load, Run
from semsettle.workspace.files import Files, digest_in
from semsettle.workspace.pins import decided_pin
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import partial_beside

PACK_FORMAT = 1
JOURNAL, CHECKSUMS, README = "journal.json", "SHA256SUMS", "README.txt"
PARTICIPANT = "participant"
"""The field of journal.json that makes it one participant's pack."""
_README = """\
This pack holds run {run.id} ({run.stage} {run.period}) of a semsettle workspace, and all that it rests on.
{status}
{run.entry.hash}

To check it:

    semsettle verify PACK.zip --head HEAD          HEAD from a document that you already hold
    semsettle verify PACK.zip --keys FILE          under two-person control; FILE lists the signers' keys
    semsettle replay PACK.zip --all --from-originals   add --sealed-rules if the rules have since changed
    sha256sum -c SHA256SUMS                        after unzipping; needs no semsettle

journal.json   The entries that the run rests on, and those about keys. Of any other, only its number and hashes.
originals/     Each loaded file, byte for byte, named by its SHA-256
tables/        The rows of each load and the results of each run, as Parquet
evidence/      Each run's rules, parameter values and check results, and semsettle's source, as JSON

Checks of this run: {run.checks_file}

Loaded files:
{loads}
"""
_HEAD = "The run's journal head, which its invoices and publications carry, is"
_PARTICIPANTS_README = """\
This pack holds {participant}'s part of run {run.id} ({run.stage} {run.period}) of a semsettle workspace:
its own results, its own rows among the inputs, the published rates, and the rules. It holds no other
participant's data, no market total, and no hash of anything that is withheld.

    semsettle export rows.xlsx --pack PACK.zip     the rows in Excel; `show` and `sql` take --pack too
    semsettle explain INVOICE --pack PACK.zip      how a figure was made
    semsettle verify PACK.zip                      that it arrived whole

It can show:
  - Which of your readings or events, and which rates, the sender says were used. Compare them with your own.
  - {follows}

It cannot show:
  - That these are the rows that were sealed. It is outside the journal's chain and is not signed, so anyone
    could have made it, and could have copied the journal head from your invoice. A regulator or an auditor
    who holds the run's full pack can confirm it:
        semsettle verify PACK.zip --against FULL.zip --head HEAD
  - That the rates are right, that others were charged alike, or that the run is still in force.

evidence/ holds the rules and semsettle's source, whose examples are made up. The rows are in these Parquet files:
{tables}
"""
_FOLLOWS = "That your figures follow from them: `semsettle replay PACK.zip --sealed-rules` computes them again."
_NOT_REPLAYED = "Each line behind your totals. It cannot be replayed, since the run rests on much that is withheld."


@dataclass(frozen=True)
class Packed:
    runs: list[Run]
    loads: list[Load]

    @property
    def files(self) -> list[str]:
        return sorted({file for made in (self.runs, self.loads) for one in made for file in one.files})


def draft_notice(run: Run) -> str:
    """Without it, a pack that verifies would be taken for proof of what was issued."""
    kind = "was prepared for release" if run.is_prepared else "is indicative"
    return f"Run {run.id} is a DRAFT, which {kind}. It issued nothing and counts nowhere."


def contents(snapshot: Snapshot, run: Run, *, with_proposals: bool) -> Packed:
    """A run, every run and load behind it, and the drafts of those runs."""
    found, waiting = {run.id}, [run]
    for later in waiting:
        numbers = {*snapshot.rests_on(later), later.entry.body.get(RELEASES, later.id)}
        numbers = numbers.union(_proposals(snapshot, later) if with_proposals else ()) - found
        found |= numbers
        waiting += [snapshot.runs[number] for number in numbers if number in snapshot.runs]
    loads = [load for load in snapshot.loads.values() if load.id in found]
    return Packed(sorted(waiting, key=lambda one: one.id), loads)


def _proposals(snapshot: Snapshot, run: Run) -> Iterator[int]:
    """The runs on which the regulators made the decisions that a run read, such as the tariff behind its rate."""
    for stage in snapshot.catalog.stages.values():
        if stage.name != run.stage and (pin := run.pins.get(stage.decided_in or "")) and pin.entries:
            then = snapshot.before(run.id)
            yield from decided_pin(then, snapshot.catalog.tables_of(stage.name)[0].name, pin.span).entries


def write_pack(snapshot: Snapshot, run: Run, target: Path, *, with_proposals: bool = True) -> Packed:
    _require_free(target)
    packed = contents(snapshot, run, with_proposals=with_proposals)
    snapshot.files.require_intact(packed.files)
    shown = {1, *(one.id for one in packed.runs), *(load.id for load in packed.loads)}
    # Without these, an earlier run's withdrawn rows would seem to be in force.
    shown |= {entry.id for load, entry in snapshot.withdrawals.items() if load in shown and entry.id < run.id}
    shown |= {entry.id for entry in snapshot.entries if entry.kind in KEY_KINDS}
    shown |= {entry.body[RELEASES] for entry in snapshot.entries if entry.id in shown and RELEASES in entry.body}
    entries = [
        asdict(entry) if entry.id in shown else {"id": entry.id, "digest": entry.digest, "hash": entry.hash}
        for entry in snapshot.entries
    ]
    loads = "\n".join(f"{load.original}  load {load.id}, {load.name}" for load in packed.loads)
    status = f"{draft_notice(run)}\nIts journal head is" if run.is_draft else _HEAD
    readme = _README.format(run=run, status=status, loads=loads)
    _write_zip(target, {"run": run.id, "entries": entries}, readme, snapshot.files, packed.files)
    return packed


def write_participants_pack(snapshot: Snapshot, run: Run, participant: str, target: Path) -> Packed:
    _require_free(target)
    with TemporaryDirectory(prefix="semsettle-") as folder:
        files = Files(Path(folder))
        entries = excerpt(snapshot, run, participant, files)
        own = Snapshot(snapshot.catalog, files, excerpt_entries(entries))
        packed = Packed(list(own.runs.values()), list(own.loads.values()))
        tables = [f"{sealed.file}  run {one.id}" for one in packed.runs for sealed in one.tables.values()]
        tables += [f"{part.file}  load {load.id}" for load in packed.loads for part in load.parts]
        follows = _FOLLOWS if run.stage in SEPARABLE else _NOT_REPLAYED
        readme = _PARTICIPANTS_README.format(
            participant=participant, run=run, follows=follows, tables="\n".join(sorted(tables))
        )
        _write_zip(target, {"run": run.id, PARTICIPANT: participant, "entries": entries}, readme, files, packed.files)
    return packed


def _require_free(target: Path) -> None:
    if target.exists():
        raise Refusal(f"{target} is already there. Remove it, or name another file with --out.")
    if not target.parent.is_dir():
        raise Refusal(f"There is no folder {target.parent}. Make it, or name another file with --out.")


def _write_zip(target: Path, journal: Mapping[str, Any], readme: str, store: Files, files: Sequence[str]) -> None:
    texts = {
        JOURNAL: json.dumps({"pack_format": PACK_FORMAT, **journal}, indent=1).encode(),
        README: readme.encode(errors="replace"),
    }
    sums = {name: hashlib.sha256(text).hexdigest() for name, text in texts.items()}
    sums |= {file: digest_in(file) for file in files}
    texts[CHECKSUMS] = "".join(f"{digest}  {name}\n" for name, digest in sums.items()).encode()
    with partial_beside(target) as partial:
        with zipfile.ZipFile(partial, "x", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for name, text in texts.items():
                archive.writestr(name, text)
            for file in files:
                archive.write(store.path(file), file, zipfile.ZIP_STORED if ".parquet" in file else None)
        partial.replace(target)
