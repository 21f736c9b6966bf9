"""Downloading the source files, and keeping them as they came."""
