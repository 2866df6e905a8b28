"""The code that is installed: its source, and the versions of the frameworks under it.

Each load and each run seals both, so that it can be made again by the very code that made it.
"""

import platform
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from semsettle.journal.entries import canonical, text_hash

SourceFiles = Mapping[str, str]
"""The text of each file, by its path."""

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("assets", "dbt_project", "expectations", "orchestration", "semsettle")
_SUFFIXES = (".css", ".html", ".md", ".py", ".sql", ".yml")
_LEFT_BY_DBT = ("dbt_project/dbt_packages/", "dbt_project/logs/", "dbt_project/target/")
FRAMEWORKS = (
    "dagster",
    "dbt-adapters",
    "dbt-common",
    "dbt-core",
    "dbt-duckdb",
    "defusedxml",
    "duckdb",
    "filelock",
    "great-expectations",
    "highspy",
    "holidays",
    "jinja2",
    "msgpack",
    "numpy",
    "openpyxl",
    "pandas",
    "platformdirs",
    "polars",
    "pyarrow",
    "python-calamine",
    "pyyaml",
    "tzdata",
    "xlrd",
)
"""What loads and runs are made with. One that today's code drops stays here, since sealed code still imports it."""


@cache
def installed_source() -> SourceFiles:
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*") if path.suffix in _SUFFIXES)
    files = {path.relative_to(ROOT).as_posix(): path for path in sorted(paths) if path.is_file()}
    return {
        name: path.read_bytes().decode(errors="replace")
        for name, path in files.items()
        if "/." not in name and not name.startswith(_LEFT_BY_DBT)
    }


@cache
def installed_json() -> str:
    """The installed source as a workspace keeps it."""
    return canonical(installed_source())


@cache
def installed_digest() -> str:
    """The hash of the installed source, which is also the name under which a workspace keeps it."""
    return text_hash(installed_json())


@cache
def installed_frameworks() -> Mapping[str, str]:
    from importlib.metadata import PackageNotFoundError, version  # Slow to import, and few readers ask.

    versions = {"python": platform.python_version()}
    for name in FRAMEWORKS:
        with suppress(PackageNotFoundError):
            versions[name] = version(name)
    return versions
