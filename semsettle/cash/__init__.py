"""The system operators' cash: the monthly waterfall, and a simulation that runs it on many paths."""
