"""Filling templates, and putting a page in place whole."""

import hashlib
from functools import cache
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from semsettle import __version__
from semsettle.audit.formatting import lines_text
from semsettle.documents.register import Register
from semsettle.documents.storage import writing
from semsettle.errors import counted
from semsettle.journal.entries import Entry
from semsettle.parameters import ALWAYS
from semsettle.report.content import Grid, RunLink, shown
from semsettle.writing import partial_beside, sync

FOLDER = "report"
"""Under `documents/`. It holds every page but the first."""


@cache
def _templates() -> Environment:
    loader = PackageLoader("semsettle.report")
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters |= {"shown": shown, "counted": counted, "lines": lines_text, "url": lambda p: quote(str(p))}
    templates.tests |= {"grid": lambda v: isinstance(v, Grid), "run_link": lambda v: isinstance(v, RunLink)}
    templates.globals |= {"version": __version__, "always": ALWAYS}
    return templates


@cache
def _design() -> bytes:
    here = Path(__file__).parent
    return b"".join(path.read_bytes() for path in sorted([*here.glob("*.py"), *here.glob("templates/*")]))


def stamp_of(*facts: object) -> str:
    """What tells whether a page would come out the same: its facts, and the code that draws it."""
    return hashlib.sha256(_design() + repr((__version__, facts)).encode()).hexdigest()


def is_current(page: Path, stamp: str) -> bool:
    """The stamp ends the page, so one that was cut short is written again."""
    try:
        return page.read_bytes().rstrip().endswith(f"<!-- {stamp} -->".encode())
    except OSError:
        return False


def write_page(register: Register, entry: Entry, page: Path, template: str, stamp: str = "", **values: object) -> None:
    """`entry` is the one that the page rests on. `verify` names the page if the journal ever lacks it."""
    content = _templates().get_template(template).render(stamp=stamp, **values).encode(errors="replace")
    register.expect(page, content, entry)
    with writing(page), partial_beside(page) as part:
        part.write_bytes(content)
        sync(part)
        part.replace(page)
