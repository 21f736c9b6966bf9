"""A generated, fictional country, written in the formats of the real sources."""
