import os
import signal
import tempfile
from pathlib import Path
from uuid import uuid4

import pytest

from tests.team import servers


@pytest.fixture(scope="session", autouse=True)
def _stop_servers_when_terminated():
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    yield
    signal.signal(signal.SIGTERM, before)


@pytest.fixture(scope="session")
def postgres():
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="semsettle-team-") as folder, servers.postgres(Path(folder)) as url:
        yield url


@pytest.fixture(scope="session")
def redis_url(tmp_path_factory):
    with servers.broker(tmp_path_factory.mktemp("redis")) as url:
        yield url


@pytest.fixture
def new_database(postgres):
    def make():
        name = f"test_{uuid4().hex}"
        servers.execute(f"{postgres}/postgres", f"create database {name}")
        return f"{postgres}/{name}"

    return make


@pytest.fixture
def database(new_database, monkeypatch):
    """An empty database, named in the environment."""
    monkeypatch.setenv("SEMSETTLE_DATABASE_URL", new_database())
    return os.environ["SEMSETTLE_DATABASE_URL"]


@pytest.fixture
def broker(redis_url, monkeypatch):
    monkeypatch.setenv("SEMSETTLE_BROKER_URL", redis_url)
    return redis_url
