"""The static site: a page, a workbook and figures for every obec, the pages that lead to them, and downloads."""

import time
from pathlib import Path

from pipeline.errors import ObceError
from pipeline.query.reader import Reader
from pipeline.report.site.front import Front
from pipeline.report.site.jobs import run_jobs
from pipeline.report.site.settings import SiteSettings


def write_site(warehouse: Reader, out: Path, settings: SiteSettings) -> Path:
    """Returns the first page. A snapshot that lies in `out/data` already is offered for download."""
    held = [row["year"] for row in warehouse.rows("select distinct year from fct_statement")]
    if not held or (settings.year is not None and settings.year not in held):
        wanted = f" for {settings.year}" if settings.year else ""
        raise ObceError(f"The warehouse holds no December budget statement{wanted}.")
    version = f"{int(time.time()):x}"
    front = Front(warehouse, settings, held, version)  # First, since a bad map should not cost minutes.
    run_jobs(warehouse, out, settings, front.report_years, version)
    front.write(out)
    return out / "index.html"
