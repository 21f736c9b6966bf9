"""Questions answered from a warehouse, as typed records."""
