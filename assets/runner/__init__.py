"""The one path that every stage takes: pin, check, build, check, seal."""
