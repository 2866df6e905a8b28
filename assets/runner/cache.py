"""Where what is slow to work out from the installed code is kept, outside the package."""

import hashlib
import os
import tempfile
from functools import cache
from pathlib import Path

import platformdirs

from semsettle.source import installed_frameworks

CACHE_VARIABLE = "SEMSETTLE_CACHE"


def cache_path(*key: object) -> Path:
    """A name in the cache for what follows from `key` and the installed frameworks."""
    return _folder() / hashlib.sha256(repr((installed_frameworks(), key)).encode()).hexdigest()[:20]


def _folder() -> Path:
    folder = Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_path("semsettle")).resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:  # With no home to write in, keep it for this process alone.
        return Path(_temporary_folder().name)
    return folder


@cache
def _temporary_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="semsettle-")
