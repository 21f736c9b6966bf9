"""The Dagster assets, each thin over a plain function."""

import warnings

import dagster as dg

# Single-run backfills are in beta. Dagster's version is pinned, and an operator can do nothing about the warning.
warnings.filterwarnings("ignore", category=dg.BetaWarning)
