"""All that is kept of the behaviour of release 1.0.0. No load or run of today's comes this way.

Later loads and runs seal their own source. Those of 1.0.0 did not, so `1.0.0/` stands in for it:

    source.zip    The release's source files, unchanged. Never edit it.
    worker.py     Lets that source answer today's `replay --sealed-rules`
    rules.json    Its expectations and contracts, and the frameworks that it was released with
"""

import json
import zipfile
from functools import cache
from pathlib import Path
from typing import Any

from semsettle.source import SourceFiles

_FOLDER = Path(__file__).parent / "1.0.0"


@cache
def source() -> SourceFiles:
    with zipfile.ZipFile(_FOLDER / "source.zip") as archive:
        released = {name: archive.read(name).decode() for name in archive.namelist() if not name.endswith("/")}
    return released | {"assets/runner/replay/worker.py": (_FOLDER / "worker.py").read_text(encoding="utf-8")}


def unsealed_rules(stage: str) -> dict[str, Any]:
    """The parts of a stage's rules that its runs did not seal."""
    rules: dict[str, Any] = _rules()["stages"].get(stage, {"expectations": {}, "contracts": {}})
    return rules


def frameworks() -> dict[str, str]:
    return dict(_rules()["frameworks"])


@cache
def _rules() -> Any:
    return json.loads((_FOLDER / "rules.json").read_bytes())
