"""What the FASS charge answers without sealing a run."""
