"""Opening a published warehouse from Python."""

from pipeline.read.warehouse import Obec, Parameters, Row, Warehouse, open_warehouse

__all__ = ["Obec", "Parameters", "Row", "Warehouse", "open_warehouse"]
