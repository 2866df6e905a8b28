"""Building a stage without sealing it: to replay a run, or to try other inputs."""
