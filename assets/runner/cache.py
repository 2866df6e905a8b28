"""Where what is slow to work out from the installed code is kept, outside the package."""

import os
import tempfile
from pathlib import Path

import platformdirs

from semsettle.journal.entries import text_hash
from semsettle.source import installed_frameworks
from semsettle.writing import process_folder

CACHE_VARIABLE = "SEMSETTLE_CACHE"


def cache_path(*key: object) -> Path:
    """A name in the cache for what follows from `key` and the installed frameworks."""
    return _folder() / text_hash(repr((installed_frameworks(), key)))[:20]


def _folder() -> Path:
    folder = Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_path("semsettle")).resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:  # With no home to write in, keep it for this process alone.
        return process_folder()
    return folder
