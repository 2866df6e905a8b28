"""Documents drawn from sealed runs: what they are made of, how they are written, and where they are kept."""
