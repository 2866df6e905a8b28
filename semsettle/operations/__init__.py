"""Running the year: what is due, late or failed, the inbox, and alerts."""
