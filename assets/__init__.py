"""The stages, in a sub-package per scheme, and the one runner that they share."""
