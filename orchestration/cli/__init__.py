"""The `semsettle` command. Each module in `commands/` adds its own."""

import atexit
import importlib
import io
import os
import pkgutil
import signal
import sys
from typing import Any, NoReturn

import click

from orchestration.cli import commands
from orchestration.cli.options import workspace_option
from orchestration.cli.terminal import say
from semsettle import Refusal, __version__
from semsettle.errors import is_interruption
from semsettle.journal.writer import AwaitsRelease

_INTERRUPTED = 130


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except AwaitsRelease as waiting:
            from orchestration.describe import describe_draft

            say(describe_draft(waiting.draft))
            return None
        except BaseException as error:
            if is_interruption(error):
                _stop()
            if isinstance(error, Refusal):
                say(str(error))
            elif isinstance(error, OSError):
                place = f" {error.filename}" if error.filename else " a file"
                cause = error.strerror or error
                say(f"Cannot use{place}: {cause}. Check the path, its permissions and the disk's space.")
            else:
                raise
        raise click.exceptions.Exit(1)


def _stop() -> NoReturn:
    """End at once. Python would wait for a thread that is deep in a library, or crash as it tore that down."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    say("Interrupted. Each load or run took effect whole or not at all, so the same command can be given again.")
    atexit._run_exitfuncs()  # They remove the temporary folders.
    os._exit(_INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="semsettle")
@workspace_option
def main() -> None:
    """Tariffs and settlement for the all-island electricity market.

    Start with `semsettle demo`, or with `semsettle init` and your own files.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Whatever the locale, so that any name can be printed.


for _module in pkgutil.iter_modules(commands.__path__):
    for _found in vars(importlib.import_module(f"{commands.__name__}.{_module.name}")).values():
        if isinstance(_found, click.Command):
            main.add_command(_found)
