"""Writing a pack: one zip with a run, all that it rests on, and enough of the journal to check the chain."""

import hashlib
import json
import zipfile
from dataclasses import asdict, dataclass
from pathlib import Path

from semsettle.errors import Refusal
from semsettle.journal.control import KEY_KINDS
from semsettle.journal.records import RELEASES, Load, Run
from semsettle.workspace.files import digest_in
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import partial_beside

PACK_FORMAT = 1
JOURNAL, CHECKSUMS, README = "journal.json", "SHA256SUMS", "README.txt"
_README = """\
This pack holds run {run.id} ({run.stage} {run.period}) of a semsettle workspace, and all that it rests on.
The run's journal head, which its invoices and publications carry, is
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


@dataclass(frozen=True)
class Packed:
    runs: list[Run]
    loads: list[Load]
    files: list[str]


def contents(snapshot: Snapshot, run: Run) -> Packed:
    """A run, every run and load behind it, and the drafts of those runs."""
    found, waiting = {run.id}, [run]
    for later in waiting:
        numbers = {*snapshot.rests_on(later), later.entry.body.get(RELEASES, later.id)} - found
        found |= numbers
        waiting += [snapshot.runs[number] for number in numbers if number in snapshot.runs]
    runs = sorted(waiting, key=lambda one: one.id)
    loads = [load for load in snapshot.loads.values() if load.id in found]
    files = {file for one in runs for file in one.files} | {file for load in loads for file in load.files}
    return Packed(runs, loads, sorted(files))


def write_pack(snapshot: Snapshot, run: Run, target: Path) -> Packed:
    if target.exists():
        raise Refusal(f"{target} is already there. Remove it, or name another file with --out.")
    if not target.parent.is_dir():
        raise Refusal(f"There is no folder {target.parent}. Make it, or name another file with --out.")
    packed = contents(snapshot, run)
    snapshot.files.require_intact(packed.files)
    shown = {1, *(one.id for one in packed.runs), *(load.id for load in packed.loads)}
    shown |= {entry.id for entry in snapshot.entries if entry.kind in KEY_KINDS}
    shown |= {entry.body[RELEASES] for entry in snapshot.entries if entry.id in shown and RELEASES in entry.body}
    entries = [
        asdict(entry) if entry.id in shown else {"id": entry.id, "digest": entry.digest, "hash": entry.hash}
        for entry in snapshot.entries
    ]
    loads = "\n".join(f"{load.original}  load {load.id}, {load.name}" for load in packed.loads)
    texts = {
        JOURNAL: json.dumps({"pack_format": PACK_FORMAT, "run": run.id, "entries": entries}, indent=1).encode(),
        README: _README.format(run=run, loads=loads).encode(errors="replace"),
    }
    sums = {name: hashlib.sha256(text).hexdigest() for name, text in texts.items()}
    sums |= {file: digest_in(file) for file in packed.files}
    texts[CHECKSUMS] = "".join(f"{digest}  {name}\n" for name, digest in sums.items()).encode()
    with partial_beside(target) as partial:
        with zipfile.ZipFile(partial, "x", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for name, text in texts.items():
                archive.writestr(name, text)
            for file in packed.files:
                archive.write(snapshot.files.path(file), file, zipfile.ZIP_STORED if ".parquet" in file else None)
        partial.replace(target)
    return packed
