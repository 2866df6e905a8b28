"""The program by which this source, once sealed, replays its own loads and runs for a later semsettle.

Every sealed copy answers the same request for ever, so `sealed_code` may add to it and never change it:

    python -m assets.runner.replay.worker REQUEST ANSWER

REQUEST is a JSON file with:

    task             `reread` for loads, or `rebuild` for runs
    ids              Their numbers
    entries          Their journal entries, and those that they rest on
    stored, fresh    The folder of the workspace or pack, and one for the rows that are read again
    from_originals   Whether the entries' loads have been read again

ANSWER becomes a JSON list with a `Reread` or a `Comparison` for each. Each line printed is a step of progress.
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from assets.catalog import catalog
from assets.runner.replay.originals import reread
from semsettle.journal.entries import Entry, canonical
from semsettle.workspace.files import Files, Overlay
from semsettle.workspace.snapshot import Snapshot


def answer(request: Any) -> Sequence[Any]:
    fresh, progress = Path(request["fresh"]), partial(print, flush=True)
    files = Overlay(fresh, Files(Path(request["stored"])))
    snapshot = Snapshot(catalog(), files, [Entry(**entry) for entry in request["entries"]])
    if request["task"] == "reread":
        return reread(snapshot, [snapshot.loads[n] for n in request["ids"]], Files(fresh), progress)
    from assets.runner.replay.rebuilding import rebuild  # dbt is slow to import.

    runs = [snapshot.runs[n] for n in request["ids"]]
    return [asdict(one) for one in rebuild(snapshot, runs, progress, from_originals=request["from_originals"])]


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(canonical(answer(json.loads(Path(sys.argv[1]).read_bytes()))), encoding="ascii")
