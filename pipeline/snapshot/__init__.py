"""Parquet snapshots of the public tables: writing one, pulling one from a site, and opening one."""
