"""The append-only journal: its entries, what they say, and the databases that hold them."""
