"""Accounts: who owes what, for every scheme that issues documents."""

from assets.accounts.parameters import ACCOUNTS_DAYS
from assets.accounts.stages import ACCOUNTS, CANCELLATION
from assets.scheme import Scheme

SCHEME = Scheme("accounts", (CANCELLATION, ACCOUNTS), order=50, parameters=(ACCOUNTS_DAYS,))
