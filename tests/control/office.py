"""An office under two-person control, with real OpenSSH keys."""

import os
import re
import subprocess
from contextlib import contextmanager
from dataclasses import replace
from unittest import mock

from semsettle.journal.entries import entry_after
from semsettle.journal.openssh import Key
from semsettle.journal.writer import KEY_VARIABLE, MACHINE_KEY_VARIABLE
from semsettle.operations.release import release
from tests.desk import Desk
from tests.fass import market

ROLES = {"analyst": "preparer", "lead": "releaser", "deputy": "releaser", "calendar": "machine"}
KEY_TYPES = {"deputy": "ecdsa"}


class Office(Desk):
    """The keys lie in the workspace only so that a copy has them."""

    def copy(self, folder):
        return Office(super().copy(folder).root)

    def key(self, name):
        file = self.root / "keys" / name
        if not file.exists():
            file.parent.mkdir(exist_ok=True)
            subprocess.run(["ssh-keygen", "-q", "-t", KEY_TYPES.get(name, "ed25519"), "-N", "", "-f", file], check=True)
        return file

    def signers(self, names=ROLES):
        """An allowed-signers file, as a regulator would keep it."""
        return self.file("signers", "\n".join(f"{name} {Key.at(self.key(name)).public}" for name in names))

    @contextmanager
    def being(self, name):
        keys = {KEY_VARIABLE: str(self.key(name)), MACHINE_KEY_VARIABLE: str(self.key("calendar"))}
        with mock.patch.dict(os.environ, keys):
            yield

    def by(self, name, *words):
        with self.being(name):
            return self.cli(*words)

    def machine(self):
        desk = Office(self.root)
        desk.workspace = replace(self.workspace, is_machine=True)
        return desk

    @property
    def last(self):
        return self.snapshot.entries[-1]

    def issue(self, name, number=None):
        """Release a draft without the command, which would first compute it again."""
        with self.being(name):
            return release(self.workspace, self.snapshot.entries[number - 1] if number else self.last)

    def release(self, name, number=None):
        """Look at a draft, by default the last entry, and then give the command that is offered."""
        looked = self.by(name, "release", number or self.last.id)
        offered = re.search(r"semsettle (release \d+ --shown \w+)", looked.stderr)
        return self.by(name, *offered[1].split()) if offered else looked

    def agree(self, *words):
        """The analyst prepares, and the lead releases."""
        for done in (self.by("analyst", *words), self.release("lead")):
            assert done.exit_code == 0, done.output

    def forge(self, kind, body, name, key=None):
        """Append what an altered semsettle could: any entry, with a good signature."""
        with self.workspace.journal.transaction() as journal:
            entry = entry_after(journal.entries[-1], kind, body, name)
            journal.extend([entry.signed(Key.at(self.key(key or name)).sign(entry.message))])

    def faults(self, *words):
        done = self.cli("verify", *words, "--format", "csv")
        lines = done.stdout.splitlines()[1:]
        assert done.exit_code == bool(lines), done.output
        return "\n".join(lines)


def drafted(desk):
    """Control is on. The analyst has loaded and prepared October and November, at 2 MWh in IE and 1 MWh in NI."""
    office = Office(desk.root)
    for name, role in ROLES.items():
        assert office.cli("enrol", name, f"{office.key(name)}.pub", "--role", role).exit_code == 0
    office.agree("two-person")
    with office.being("analyst"):
        office.load(metered=market.flat("2023-10..2023-11", SU_IE=2, SU_NI=1))
        office.run("charges", "2023-10..2023-11")
