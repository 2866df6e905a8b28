"""Run a program whose `semsettle` commands need not each start the frameworks, which is most of a small run's time.

    preloaded.py PROGRAM ARGUMENTS...

The program finds a stand-in for the command in $SEMSETTLE. Each call is a fork of this process, with the caller's
arguments, folder, environment and streams. The tests and .ci/installed start the real command.
"""

import gc
import json
import os
import select
import shlex
import socket
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path


def call(address, arguments):
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(address)
        socket.send_fds(server, [b"."], [0, 1, 2])
        server.sendall(json.dumps([arguments, str(Path.cwd()), dict(os.environ)]).encode() + b"\n")
        status = server.recv(1)
    return status[0] if status else 70


def answer(caller, semsettle):
    """In the fork. An error that escapes the command prints its traceback, as it would in a process of its own."""
    for number, stream in enumerate(socket.recv_fds(caller, 1, 3)[1]):
        os.dup2(stream, number)
    sys.stdout, sys.stderr = (os.fdopen(number, "w", buffering=1, encoding="utf-8") for number in (1, 2))
    arguments, folder, environment = json.loads(caller.makefile().readline())
    os.chdir(folder)
    os.environ.update(environment)
    try:
        semsettle(arguments, prog_name="semsettle")
    except SystemExit as ending:
        status = ending.code or 0
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    caller.sendall(bytes([status]))
    os._exit(status)


def warm_up(folder):
    """The frameworks leave much of their setting up until their first run, so make one.

    Polars' threads would not survive a fork, so another process loads its files.
    """
    from tests.desk import Desk, command
    from tests.fass import market

    desk = Desk.create(Path(folder) / "workspace")
    files = desk.file("fx_rates.csv", market.FX_RATES), desk.file("decisions.csv", market.decision("2023/24", 10))
    command("--workspace", desk.root, "load", *files).check_returncode()
    assert desk.cli("run", "publication", "2023/24").exit_code == 0


def serve(program):
    from orchestration.cli import main as semsettle

    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as server:
        sys.warnoptions.append("ignore:resource_tracker")  # It frees the locks that the forks leave, and would say so.
        warm_up(folder)
        gc.collect()
        gc.freeze()  # Or each fork would copy the whole heap in collecting it.
        server.bind(address := f"{folder}/socket")
        server.listen()
        stand_in = shlex.join([sys.executable, "-I", "-S", str(Path(__file__).resolve()), "--call", address])
        running = subprocess.Popen(program, env=os.environ | {"SEMSETTLE": stand_in})
        while running.poll() is None:
            if select.select([server], [], [], 0.2)[0]:
                with server.accept()[0] as caller:
                    if not (fork := os.fork()):
                        answer(caller, semsettle)
                    os.waitpid(fork, 0)
    return running.returncode


if __name__ == "__main__":
    sys.exit(call(sys.argv[2], sys.argv[3:]) if sys.argv[1] == "--call" else serve(sys.argv[1:]))
