"""Whole columns of text to typed ones, by a dataset's contract."""
