"""The one path by which files become datasets. `load` puts in force what `read` takes through these steps:

unpack      archives to files
formats/    bytes to a grid of text
tables      a grid's header and rows
layouts/    where in a table a dataset's columns are
context/    what the file says that they mean, weighed by `statements`
columns/    text to typed columns, with `values/` for a single cell
storage/    rows to Parquet
"""
