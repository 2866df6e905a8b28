"""Today's assets/runner/replay/worker.py, in the terms of release 1.0.0. It runs only beside that release's source."""

import json
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from assets.catalog import catalog
from assets.unsealed import rereading
from semsettle.audit.address import key_text
from semsettle.errors import Refusal, listing
from semsettle.printing import text_of
from semsettle.workspace.files import Files
from semsettle.workspace.journal import Entry
from semsettle.workspace.snapshot import Snapshot

progress = partial(print, flush=True)


def reread(snapshot: Snapshot, number: int) -> dict[str, Any]:
    progress(f"Reading {snapshot.loads[number].name} again")
    try:
        body = rereading._read_again(snapshot, snapshot.loads[number], Files(snapshot.files.root)).body
    except Refusal as refusal:
        return {"failure": str(refusal)}
    return {"parts": body["parts"], "replacements": body["replacements"]}


def rebuild(snapshot: Snapshot, ids: Sequence[int], from_originals: bool) -> list[dict[str, Any]]:
    from assets.unsealed.replaying import replay

    rereading.reread = lambda *_: rereading.Reread(snapshot, {})  # The entries hold what was read again.
    replayed = replay(snapshot, [snapshot.runs[n] for n in ids], progress, from_originals=from_originals)
    found = {one.run.id: one for one in replayed}
    return [comparison(found[number]) for number in ids]


def comparison(replayed: Any) -> dict[str, Any]:
    tables = replayed.moves.items()
    return {
        "failure": replayed.failure,
        "differing": sum(moves.count for _, moves in tables),
        "differences": [listing([describe(table, m) for m in moves.rows], moves.count) for table, moves in tables],
    }


def describe(table: str, move: Any) -> str:
    moved = [f"{column} sealed {text_of(old)}, replayed {text_of(new)}" for column, old, new, _ in move.values()]
    side = "only in the sealed run" if move.before else "only in the replay"
    return f"{table} {key_text(move.key)}: {'; '.join(moved) if move.before and move.after else side}"


def answer(request: Any) -> list[dict[str, Any]]:
    files = rereading.Overlay(Path(request["fresh"]), Files(Path(request["stored"])))
    snapshot = Snapshot(catalog(), files, [Entry(**entry) for entry in request["entries"]])
    if request["task"] == "reread":
        return [reread(snapshot, number) for number in request["ids"]]
    return rebuild(snapshot, request["ids"], request["from_originals"])


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(answer(json.loads(Path(sys.argv[1]).read_bytes()))), encoding="ascii")
