"""Every change to what a participant owes, with VAT and without, in order of date. A credit first reverses its own
month's write-offs, then offsets that month's open documents. A payment goes to the document that it names, then to
the oldest due, then to what was written off. What is left stays on account until there is a document for it."""

import polars as pl

from semsettle.accounts.allocation import Movement, movements

TYPES = {"step": pl.Int64, "day": pl.Date, "due_date": pl.Date, "is_assumed_paid": pl.Boolean}
TYPES |= dict.fromkeys(("amount", "net"), pl.Decimal(18, 2))


def model(dbt, session):
    dbt.config(meta={"assumption": "A payment that names no document goes to the oldest that is due."})
    documents = {
        "invoices": rows(dbt.source("sealed", "invoices")),
        "provider_invoices": rows(dbt.source("sealed", "provider_invoices")),
        "generator_invoices": rows(dbt.source("sealed", "generator_invoices")),
    }
    payments, write_offs = rows(dbt.source("inputs", "payments")), rows(dbt.source("inputs", "write_offs"))
    [(recorded_from,)] = dbt.source("run", "request").max("payments_recorded_from").fetchall()
    found = list(movements(documents, payments, write_offs, recorded_from))
    return pl.DataFrame(found, schema={name: TYPES.get(name, pl.String) for name in Movement._fields}, orient="row")


def rows(relation):
    return [dict(zip(relation.columns, row, strict=True)) for row in relation.fetchall()]
