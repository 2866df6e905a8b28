"""Comparisons of a run with earlier runs and with forecasts. What they find is unusual, which need not mean wrong."""
