"""Asking the sources what they have, and downloading what is new."""
