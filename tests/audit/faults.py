"""Stopping semsettle at a chosen write step. As a program: `faults STEP NUMBER ARGUMENTS...` is killed there."""

import os
import signal
import sys
from contextlib import ExitStack, contextmanager
from unittest import mock

from sqlalchemy import Connection


@contextmanager
def at_each_write(act):
    """Call `act(step)` before each thing that is done to the disk, and after the journal's commit."""

    def watched(step, function):
        def call(*arguments, **options):
            act(step)
            result = function(*arguments, **options)
            if step == "commit":
                act("committed")
            return result

        return call

    steps = [(os, name) for name in ("mkdir", "chmod", "replace", "fsync")]
    with ExitStack() as stack:
        for owner, name in [*steps, (Connection, "execute"), (Connection, "commit")]:
            stack.enter_context(mock.patch.object(owner, name, watched(name, getattr(owner, name))))
        yield


def main(step, number, *arguments):
    from orchestration.cli import main as semsettle
    from semsettle.workspace.files import Files

    seen, keep, stack = [], Files.keep, ExitStack()

    def die(reached):
        seen.append(reached)
        if seen.count(step) == int(number):
            os.kill(os.getpid(), signal.SIGKILL)

    def first_keep(*given):
        """Start counting here, so that Dagster's own setting up is not counted."""
        Files.keep = keep
        stack.enter_context(at_each_write(die))
        return keep(*given)

    Files.keep = first_keep
    semsettle(arguments)


if __name__ == "__main__":
    main(*sys.argv[1:])
