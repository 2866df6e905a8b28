import os
import shutil

import pytest
from filelock import FileLock
from hypothesis import settings

pytest.register_assert_rewrite("tests.desk", "tests.breaking")

from semsettle.operations.alert_channels import VARIABLES as ALERT_VARIABLES  # noqa: E402
from tests.desk import ROOT, Desk, command  # noqa: E402

# Before any fixture makes a run, which would tell a developer's real channels of its troubles.
for variable in ALERT_VARIABLES:
    os.environ.pop(variable, None)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Packed files hold the time of their making, and workers must all give a test the same name."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"demo", "browser", "libreoffice"} & {*item.fixturenames}:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def _no_ambient_workspace(monkeypatch):
    for name in ("SEMSETTLE_WORKSPACE", "SEMSETTLE_DATABASE_URL", "SEMSETTLE_BROKER_URL"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def libreoffice():
    if not shutil.which("soffice") and not os.environ.get("SEMSETTLE_SKIP_NO_TEST"):
        pytest.skip("LibreOffice is not installed")


@pytest.fixture
def desk(tmp_path):
    """An empty workspace."""
    return Desk.create(tmp_path / "workspace")


@pytest.fixture(scope="session")
def prepared(tmp_path_factory, worker_id):
    """`prepared(make)` is a workspace that `make(folder)` builds once for all workers. Copy it to change it.

    With a workspace to `start` from, `make` is given a copy of that.
    """
    base = tmp_path_factory.getbasetemp()
    base = base if worker_id == "master" else base.parent

    def once(make, start=None):
        folder = base / f"{make.__module__}.{make.__name__}" / "workspace"
        folder.parent.mkdir(exist_ok=True)
        with FileLock(folder.with_name("lock")):
            if not folder.with_name("done").exists():
                make(Desk(shutil.copytree(start.root, folder)) if start else folder)
                folder.with_name("done").touch()
        return Desk(folder)

    return once


def make_demo(folder):
    if made := os.environ.get("SEMSETTLE_TEST_DEMO"):  # By .ci/installed, from a wheel.
        shutil.copytree(made, folder.parent, dirs_exist_ok=True)
        said = folder.with_name("stdout")
        said.write_text(said.read_text().replace(made, str(folder.parent)))
        return
    done = command("demo", folder, "--date", (ROOT / "tests" / "demo_date.txt").read_text().strip())
    assert done.returncode == 0, done.stderr
    folder.with_name("stdout").write_text(done.stdout)
    folder.with_name("stderr").write_text(done.stderr)


@pytest.fixture(scope="session")
def demo(prepared):
    """The demo's workspace."""
    return prepared(make_demo)
