"""Bytes to a grid of text: CSV, workbooks, Parquet, XML and JSON."""
