"""Signatures, all made and checked by OpenSSH's own `ssh-keygen -Y`. Only this module calls it."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from semsettle.errors import Refusal

NAMESPACE = "semsettle"
"""Signed with each entry, so that a signature made for another purpose does not pass for one."""
PUBLIC_KEY = re.compile(r"(?:ssh|ecdsa|sk)-[a-z0-9@.-]+ [A-Za-z0-9+/]+=*")
"""Its type and its bytes, without the comment that follows them in a `.pub` file."""


@dataclass(frozen=True)
class Key:
    """A private key's file, or a public key's whose private half is in an agent."""

    file: Path
    public: str

    @classmethod
    def at(cls, file: Path) -> Self:
        if not file.is_file():
            raise Refusal(f"There is no key file {file}. Make a key with: ssh-keygen -t ed25519 -f FILE")
        public = _public_in(file) or _public_in(file.with_name(f"{file.name}.pub"))
        return cls(file, public or " ".join(_output(f"Cannot read the key {file}", "-y", "-f", file).split()[:2]))

    def sign(self, message: bytes) -> str:
        with _file(message.decode("ascii")) as file:
            _output(f"Cannot sign with {self.file}", "-q", "-Y", "sign", "-n", NAMESPACE, "-f", self.file, file)
            return file.with_suffix(".sig").read_text(encoding="ascii")


def read_public_key(file: Path) -> str:
    public = _public_in(file)
    if not public or "-cert-" in public.split()[0] or _run("-l", "-f", "-", given=public.encode()).returncode:
        raise Refusal(f"{file} is not one OpenSSH public key. Name the .pub file that ssh-keygen wrote.")
    return public


def fingerprint(public: str) -> str:
    return _output("Cannot read a public key", "-l", "-f", "-", given=public.encode()).split()[1]


def is_signed_by(public: str, message: bytes, signature: str) -> bool:
    with _file(f"signer {public}\n") as signers:
        return is_allowed(signers, "signer", message, signature)


def is_allowed(signers: Path, name: str, message: bytes, signature: str, at: str | None = None) -> bool:
    """Whether an allowed-signers file gives this name the key that signed. `at` is a journal's time."""
    when = [f"-Overify-time={re.sub('[^0-9]', '', at)}"] if at else []
    with _file(signature) as file:
        done = _run("-Y", "verify", "-n", NAMESPACE, "-f", signers, "-I", name, "-s", file, *when, given=message)
    return not done.returncode


def _public_in(file: Path) -> str | None:
    if not file.is_file():
        return None
    lines = file.read_text(encoding="utf-8-sig", errors="replace").strip().splitlines()
    public = " ".join(lines[0].split()[:2]) if len(lines) == 1 else ""
    return public if PUBLIC_KEY.fullmatch(public) else None


@contextmanager
def _file(text: str) -> Iterator[Path]:
    with TemporaryDirectory(prefix="semsettle-") as folder:
        (file := Path(folder, "text")).write_text(text, encoding="ascii", errors="replace")
        yield file


def _output(failure: str, *words: str | Path, given: bytes | None = None) -> str:
    done = _run(*words, given=given)
    if done.returncode:
        said = (done.stderr or b"").decode(errors="replace").strip().rpartition("\n")[2]
        raise Refusal(f"{failure}, so nothing was changed. {said or 'Check the key, and its passphrase or agent.'}")
    return done.stdout.decode("ascii", errors="replace")


def _run(*words: str | Path, given: bytes | None) -> subprocess.CompletedProcess[bytes]:
    """With no input it is using a private key, and is left any terminal, to ask for a passphrase or a touch."""
    try:
        return subprocess.run(
            ["ssh-keygen", *words],
            input=given,
            stdout=subprocess.PIPE,
            stderr=None if given is None and sys.stderr.isatty() else subprocess.PIPE,
            env=os.environ | {"TZ": "UTC"},  # It reads a time as local, and the journal's are UTC.
            check=False,
        )
    except FileNotFoundError:
        raise Refusal("Signatures need ssh-keygen, and it is not on the PATH. Install OpenSSH 8.7 or later.") from None
