"""A PostgreSQL, a Redis and workers of the tests' own, on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psycopg2
import pytest
import redis

from tests.desk import environment

PASSWORD = "Tr0ub4dor-of-the-tests"
HOST = "127.0.0.1"


def free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=180):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.1)
    return found


@contextmanager
def running(words, log, stop=signal.SIGKILL, **options):
    """A process in a group of its own, none of which outlives the block."""
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*map(str, words)], stdin=subprocess.DEVNULL, stdout=output, stderr=output, process_group=0, **options
        )
    try:
        yield process
    finally:
        with suppress(subprocess.TimeoutExpired):
            process.send_signal(stop)
            process.wait(20)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def semsettle(*arguments, log, **env):
    return running([sys.executable, "-m", "orchestration", *arguments], log, env=environment(**env))


def execute(url, statement):
    with closing(psycopg2.connect(url)) as connection:
        connection.autocommit = True
        cursor = connection.cursor()
        cursor.execute(statement)
        return cursor.fetchall() if cursor.description else None


@contextmanager
def postgres(folder):
    """Yields the server's URL, with no database named."""
    programs = _program("initdb", *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)).parent
    (secret := folder / "password").write_text(PASSWORD)
    options = {"cwd": folder}
    if os.geteuid() == 0:  # PostgreSQL will not run as root.
        options |= {"user": "nobody", "extra_groups": []}
        for path in (folder, secret):
            shutil.chown(path, "nobody")
    data, port, log = folder / "data", free_port(), folder / "postgres.log"
    making = [
        "-D",
        data,
        "-U",
        "tester",
        f"--pwfile={secret}",
        "-A",
        "scram-sha-256",
        "-E",
        "UTF8",
        "--no-locale",
        "-N",
    ]
    subprocess.run([programs / "initdb", *making], check=True, stdout=subprocess.DEVNULL, **options)
    words = [programs / "postgres", "-D", data, "-h", HOST, "-p", port, "-k", "", "-F"]
    with running(words, log, signal.SIGINT, **options) as server:
        _wait_until_logged(server, log, "ready to accept connections")
        yield f"postgresql://tester:{PASSWORD}@{HOST}:{port}"


@contextmanager
def broker(folder):
    port, log = free_port(), folder / "redis.log"
    words = [_program("redis-server"), "--bind", HOST, "--port", port, "--requirepass", PASSWORD, "--save", ""]
    with running(words, log, cwd=folder) as server:
        _wait_until_logged(server, log, "Ready to accept connections")
        url = f"redis://:{PASSWORD}@{HOST}:{port}/0"
        with redis.from_url(url) as client:
            assert client.ping()
        yield url


def _wait_until_logged(server, log, words):
    wait_for(lambda: words in log.read_text() or server.poll() is not None, words)
    assert server.poll() is None, log.read_text()


def _program(name, *folders):
    if not (found := shutil.which(name, path=os.pathsep.join([*map(str, folders), os.environ["PATH"]]))):
        pytest.fail(f"{name} is not installed. On Debian: apt-get install postgresql redis-server")
    return Path(found)
