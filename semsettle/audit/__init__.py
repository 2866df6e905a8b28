"""The audit trail: explaining, comparing, verifying and packing sealed runs. It imports no framework."""
