"""The one path by which files become datasets: unpack, read as text, lay out, parse, store."""
