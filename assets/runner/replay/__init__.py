"""Computing sealed runs again, and comparing the results."""
