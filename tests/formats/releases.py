"""What each release wrote, with generated data. Never make the files of a release again.

Each folder `release-VERSION` holds:

    workspace.zip     A workspace with every stage and every kind of entry that the release had
    head              Its journal head
    rows.zip          What `show --format csv` printed for each table
    pack-*.zip        Packs of some of its runs
    own-*.zip         Packs for one participant, from 1.1.0
    signers           The public keys of those who signed, from 1.1.0
"""

import zipfile
from pathlib import Path

from tests.desk import Desk

RELEASES = {folder.name.removeprefix("release-"): folder for folder in sorted(Path(__file__).parent.glob("release-*"))}


def unpacked(version, folder):
    with zipfile.ZipFile(RELEASES[version] / "workspace.zip") as archive:
        archive.extractall(folder)
    return Desk(folder)


def release_1_0_0(folder):
    """It has trades, a review, an adjustment, an approved levy and a withdrawal, from CSV, gzip, zip, xlsx and XML."""
    return unpacked("1.0.0", folder)
