"""The `semsettle` command. Each module in `commands/` adds its own."""

import importlib
import io
import os
import pkgutil
import sys
from typing import Any

import click

from orchestration.cli import commands
from orchestration.cli.options import workspace_option
from orchestration.cli.terminal import say
from semsettle import Refusal, __version__


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Refusal as refusal:
            say(str(refusal))
        except BrokenPipeError:  # The reader, such as `head`, has seen enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except OSError as error:
            place = f" {error.filename}" if error.filename else " a file"
            say(f"Cannot use{place}: {error.strerror or error}. Check the path, its permissions and the disk's space.")
        raise click.exceptions.Exit(1)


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
