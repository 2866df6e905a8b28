"""A grid to the columns of a dataset: the template, other arrangements of a time series, and publishers."""
