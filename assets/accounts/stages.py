"""The stages that reverse a document, and that say who owes what."""

from assets.accounts import parameters as p
from assets.accounts import schedule, terms
from assets.accounts.inputs import ALLOCATION
from semsettle.accounts.ledgers import LEDGERS
from semsettle.calendar import Month
from semsettle.stages import EVERYTHING, SO_FAR, Input, Stage, Window

CANCELLATION = Stage(
    "cancellation",
    "Issue the exact reverse of one of a month's documents.",
    Month,
    "month",
    inputs=(*(Input(table, stales=False) for table in LEDGERS), Input("participants", EVERYTHING, stales=False)),
    parameters=(),
    suite="expectations.accounts:CANCELLATION",
    calendar=lambda _snapshot, _today: (),
    terms=terms.cancellation_terms,
    command="semsettle cancel DOCUMENT --why TEXT",
)

ACCOUNTS = Stage(
    "accounts",
    "Allocate payments to documents, and give each participant's balance and open items at a month's end.",
    Month,
    "month",
    inputs=(
        *(Input(table, EVERYTHING, dated=True) for table in LEDGERS),
        Input("payments", SO_FAR),
        Input("write_offs", SO_FAR),
        Input("participants", EVERYTHING, stales=False),
        Input("account_balances", Window(-1, -1)),
    ),
    parameters=(p.RECORDED_FROM,),
    suite="expectations.accounts:ACCOUNTS",
    calendar=schedule.month_ends,
    terms=terms.accounts_terms,
    chained=True,
    library=ALLOCATION,
)
