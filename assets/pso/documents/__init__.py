"""The documents of the PSO levy."""

from collections.abc import Iterator
from functools import partial

from assets.pso.documents import backing, levy, levy_book, statement
from semsettle.documents.document import REGULATORS, Document, addressees, file_name, folder_of, sources
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "pso-levy"):
        run = source.run
        for ending, module in ((".pdf", levy), (".xlsx", levy_book)):
            path = REGULATORS / file_name("pso-levy", run, ending)
            yield Document(path, f"{module.TITLE} {run.period}", run.id, partial(module.draw, source))
    for source, (supplier,) in addressees(snapshot, ["pso_instalments", "pso_resettlements"], ("supplier_id",)):
        path, title = folder_of(supplier) / file_name("pso-statement", source.run), statement.TITLE
        draw = partial(statement.draw, source, supplier)
        yield Document(path, f"{title} {source.run.period}", source.run.id, draw, supplier)
    for source, (supplier,) in addressees(snapshot, ["pso_outturn"], ("supplier_id",)):
        path, title = folder_of(supplier) / backing.name_of(source.run), f"{backing.TITLE} {source.run.period}"
        yield Document(path, title, source.run.id, partial(backing.draw, source, supplier), supplier)
