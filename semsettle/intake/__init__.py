"""The one path by which files become datasets. `load` puts in force what `read` takes through these steps:

unpack      archives to files
formats/    bytes to a grid of text
tables      a grid's header and rows
context     what the file says about itself, outside its data
layouts/    a table to a dataset's columns
columns/    text to typed columns, with `values/` for a single cell
storage/    rows to Parquet
"""
