"""What `verify` says of the documents, and what `report` does about it."""

from collections.abc import Sequence
from dataclasses import dataclass

from semsettle.audit.fault import Fault
from semsettle.documents.inspection import Planner, inspect
from semsettle.documents.register import DOCUMENTS, Register
from semsettle.documents.set_aside import SET_ASIDE, set_aside
from semsettle.errors import counted, listing
from semsettle.workspace.folder import Workspace

REMEDY = f"`semsettle report` sets aside what is named under {DOCUMENTS}/, and writes the right files."


@dataclass(frozen=True)
class Verified:
    faults: Sequence[Fault] = ()
    notes: Sequence[str] = ()
    """What the reader should know, although it is no fault."""


def verify_documents(workspace: Workspace, planned: Planner, faults: Sequence[Fault]) -> Verified:
    """`faults` are those of the journal and the stored files, by which the documents are judged."""
    unchecked = Verified(notes=[f"{DOCUMENTS}/ was not checked, since it rests on what is damaged."])
    if any(fault.belongs_to == "the journal" for fault in faults):
        return unchecked
    try:
        found = inspect(workspace, planned)
    except Exception:
        if faults:
            return unchecked
        raise
    notes = []
    if found.intact:
        notes.append(f"Found {counted(len(found.intact), 'file')} under {DOCUMENTS}/ as the register has them.")
    if found.unregistered:
        notes.append(
            f"The register lacks {counted(len(found.unregistered), 'file')} under {DOCUMENTS}/, as when an earlier "
            "release wrote them. Each is whole and belongs to its run, but its bytes cannot be proved. "
            "`semsettle report` registers them as they are."
        )
    if found.strays:
        notes.append(f"Passed over what semsettle did not write in {DOCUMENTS}/:\n{listing(found.strays, most=3)}")
    if any((workspace.root / DOCUMENTS / SET_ASIDE).glob("*/")):
        notes.append(f"Files that were once found wrong are kept in {DOCUMENTS}/{SET_ASIDE}/.")
    return Verified([Fault(f"{DOCUMENTS}/{d.path}", d.problem, d.belongs_to) for d in found.damaged], notes)


def clear_damage(workspace: Workspace, planned: Planner) -> str | None:
    """Set aside each damaged file, and register the sound ones of earlier releases. Returns words for the user."""
    register = Register(workspace.root / DOCUMENTS)
    with register.locked():  # Or a second `report` could move what the first had just put right.
        found = inspect(workspace, planned)
        moved = set_aside(register.folder, {damage.path: damage.problem for damage in found.damaged})
    register.add(found.unregistered)
    return moved
