"""Options and argument types that commands share."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

import click

from orchestration.cli.terminal import say

if TYPE_CHECKING:
    from semsettle.audit.unpack import Pack
    from semsettle.workspace.folder import Workspace


def _remember(ctx: click.Context, _: click.Parameter, folder: Path | None) -> None:
    if folder:
        ctx.meta["workspace"] = folder


workspace_option = click.option(
    "--workspace",
    "-w",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    expose_value=False,
    callback=_remember,
    help="The workspace. By default SEMSETTLE_WORKSPACE, or else the current folder.",
)
format_option = click.option(
    "--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", help="How to print."
)


def workspace_folder(otherwise: str = ".") -> Path:
    named = click.get_current_context().meta.get("workspace") or os.environ.get("SEMSETTLE_WORKSPACE")
    return Path(named or otherwise)


def open_workspace() -> "Workspace":
    from assets.catalog import catalog
    from semsettle.workspace.folder import Workspace

    return replace(Workspace.open(workspace_folder(), catalog()), warn=say)


@contextmanager
def opened_pack(file: Path) -> Iterator["Pack"]:
    from assets.catalog import catalog
    from semsettle.audit.unpack import open_pack

    with open_pack(file, catalog()) as opened:
        yield opened


def amount(text: str) -> Decimal:
    if not re.fullmatch(r"[+-]?[0-9]{1,11}(\.[0-9]{1,6})?", text):
        raise ValueError(f"'{text}' is not a number such as 7.27, with at most six decimals.")
    return Decimal(text)


def head(text: str) -> str:
    """A journal head as someone noted it: whole, or as `log` shortens it."""
    if not re.fullmatch(r"[0-9a-f]{12,64}", digits := text.strip().lower()):
        raise ValueError(f"'{text}' is not a journal head. Give its 64 hexadecimal digits, or at least the first 12.")
    return digits


def words(text: str) -> str:
    if not text.strip():
        raise ValueError("it must not be empty.")
    return text.strip()
