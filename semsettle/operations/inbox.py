"""Loading the files that are dropped in a workspace's inbox."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from filelock import FileLock

from semsettle.errors import Refusal
from semsettle.journal.records import Load
from semsettle.operations.failures import STATE
from semsettle.workspace.folder import Workspace

_UNFINISHED = (".part", ".partial", ".filepart", ".tmp", ".crdownload")
_LITTER = ("Thumbs.db", "desktop.ini")
_REASON = ".reason.txt"
_NAME_BYTES = 200
"""Leaves room in a file's name for a number and the ending of its reason."""

Sightings = dict[str, tuple[str, float]]
"""By name, each file's fingerprint and the time at which it was first seen with it."""


def look(root: Path, before: Sightings, now: float) -> Sightings:
    seen = {}
    for file in (root / "inbox").glob("*"):
        is_wanted = not (
            file.name.startswith((".", "~$")) or file.suffix.lower() in _UNFINISHED or file.name in _LITTER
        )
        if is_wanted and (mark := _fingerprint(file)):
            last_mark, since = before.get(file.name, ("", now))
            seen[file.name] = (mark, since if mark == last_mark else now)
    return seen


def at_rest(seen: Sightings, now: float, quiet_seconds: float) -> dict[str, str]:
    """The fingerprints of the files that have not changed over that long, and over two looks at least."""
    return {name: mark for name, (mark, since) in seen.items() if since < now and now - since >= quiet_seconds}


def take(workspace: Workspace, files: Mapping[str, str], say: Callable[[str], None]) -> list[Load]:
    """Load each file that is still as it was seen, oldest first, and move it to `loaded` or `refused`."""
    from semsettle.intake.hourly_prices import WARNING
    from semsettle.intake.load import load_files
    from semsettle.intake.options import Options

    inbox, loads = workspace.root / "inbox", []
    (workspace.root / STATE).mkdir(exist_ok=True)
    with FileLock(workspace.root / STATE / "inbox.lock"):
        workspace.snapshot()  # A damaged journal is no fault of the files.
        present = [file for file in inbox.glob("*") if file.name in files and _fingerprint(file) == files[file.name]]
        for file in sorted(present, key=lambda file: (file.stat().st_mtime_ns, file.name)):
            if _fingerprint(file) != files[file.name]:
                continue
            reason = None
            try:
                [done] = load_files(workspace, [file], Options(), lambda _: None)
                loads += [done.load] if done.load else []
                say(f"{file.name} is in force as load {done.load.id}." if done.load else f"{file.name} has no rows.")
                for warning in (note for note in done.notes if note.startswith(WARNING)):
                    say(f"{file.name}: {warning}.")
            except (Refusal, OSError) as error:
                reason = str(error)
            if _fingerprint(file) != files[file.name]:
                continue  # Its sender had only paused. It is taken again when it next comes to rest.
            place = _free_place(inbox / ("refused" if reason else "loaded"), file.name)
            if reason:
                _reason_file(place).write_text(f"{reason}\n", encoding="utf-8", errors="replace")
                say(f"{file.name} was refused, and is now {place}. {reason}")
            file.rename(place)
    return loads


def refused_files(root: Path) -> list[Path]:
    """The files set aside that nobody has yet corrected or removed."""
    return sorted(file for file in (root / "inbox" / "refused").glob("*") if _reason_file(file).exists())


def _fingerprint(file: Path) -> str | None:
    with suppress(OSError):
        if file.is_file():
            facts = file.stat()
            return f"{facts.st_size} {facts.st_mtime_ns} {facts.st_ctime_ns}"
    return None


def _reason_file(file: Path) -> Path:
    return file.with_name(file.name + _REASON)


def _free_place(folder: Path, name: str) -> Path:
    folder.mkdir(exist_ok=True)
    name = name.encode(errors="replace")[-_NAME_BYTES:].decode(errors="ignore")
    places = (folder / (f"{number}-{name}" if number > 1 else name) for number in count(1))
    return next(place for place in places if not place.exists())
