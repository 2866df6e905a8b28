"""Typed rows to Parquet, with repeated keys found and the effect of the load counted."""
