"""Questions answered from a published warehouse."""
