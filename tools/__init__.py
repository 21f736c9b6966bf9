"""For developers, and not installed."""
