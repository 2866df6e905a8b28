"""What the PSO levy answers without sealing a run."""
