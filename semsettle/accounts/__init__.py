"""Who owes what: the ledgers of documents, and the allocation of money to them."""
