"""An open warehouse of Czech municipal finances.

>>> from pipeline import open_warehouse
>>> with open_warehouse() as warehouse:
...     obec = warehouse.find_obec("marianske lazne")
...     warehouse.rows("select year, debt from obec_year where ico = ?", [obec.ico])
"""

from pipeline.errors import ObceError, ObceWarning
from pipeline.warehouse import Obec, Warehouse, open_warehouse, pull

__all__ = ["ObceError", "ObceWarning", "Obec", "Warehouse", "open_warehouse", "pull"]
