"""The report: static pages that need no network and run no script."""
