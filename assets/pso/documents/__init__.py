"""The documents of the PSO levy."""

from collections.abc import Iterator
from functools import partial

from assets.pso.documents import backing, claims, levy, levy_book, notice, statement
from semsettle.documents.document import PUBLIC, REGULATORS, Document, addressees, file_name, folder_of, sources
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
    for stage in claims.COMPARISONS:
        for source in filter(claims.has_claims, sources(snapshot, stage)):
            path, title = REGULATORS / file_name(f"{stage}-claims", source.run), claims.title(source)
            yield Document(path, f"{title} {source.run.period}", source.run.id, partial(claims.draw, source))
    for source in sources(snapshot, "pso-publication"):
        path, title = PUBLIC / file_name("pso-levy-notice", source.run), f"{notice.TITLE} {source.run.period}"
        yield Document(path, title, source.run.id, partial(notice.draw, source))
