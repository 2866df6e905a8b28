"""Bytes to a grid of text: CSV, workbooks, Parquet and XML."""
