"""What the site offers for download."""

from dataclasses import dataclass
from pathlib import Path

from pipeline.core.database import identifier
from pipeline.core.dictionary import describe_table
from pipeline.query.formats.csv import write_csv
from pipeline.query.formats.xlsx import write_xlsx
from pipeline.query.reader import Reader
from pipeline.snapshot.read import find_snapshot

DATA_FOLDER = "data"
TABLE_FILES = ("obec_year.xlsx", "obec_year.csv")
_ROUNDED = "round({0}, if(abs({0}) < 1000, 4, 2)) as {0}"
"""All 17 digits of a float would double the files."""


@dataclass(frozen=True)
class OfferedFile:
    name: str
    path: str
    """From the site's top folder."""
    size_mb: float


def write_table_file(warehouse: Reader, out: Path, name: str) -> None:
    columns = []
    for described in describe_table(warehouse.stored, "obec_year").columns:
        column = identifier(described.name)
        columns.append(_ROUNDED.format(column) if described.data_type == "DOUBLE" else column)
    result = warehouse.stored.execute(f"select {', '.join(columns)} from obec_year order by ico, year")
    path = out / DATA_FOLDER / name
    path.parent.mkdir(exist_ok=True)
    if path.suffix == ".xlsx":
        write_xlsx(result, path)
    else:
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(result, file)


def _download(path: Path, out: Path) -> OfferedFile:
    return OfferedFile(path.name, path.relative_to(out).as_posix(), path.stat().st_size / 10**6)


def table_downloads(out: Path) -> list[OfferedFile]:
    return [_download(out / DATA_FOLDER / name, out) for name in TABLE_FILES]


def snapshot_downloads(out: Path) -> list[OfferedFile]:
    snapshot = find_snapshot(out / DATA_FOLDER)
    return [_download(path, out) for path in sorted(snapshot.glob("*"))] if snapshot else []
