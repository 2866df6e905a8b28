"""Workspaces that earlier releases wrote."""

import zipfile
from pathlib import Path

from tests.desk import Desk

RELEASE = Path(__file__).parent / "release-1.0.0"


def release_1_0_0(folder):
    with zipfile.ZipFile(RELEASE / "workspace.zip") as archive:
        archive.extractall(folder)
    return Desk(folder)
