"""Knowing when a person is needed, and telling them."""
