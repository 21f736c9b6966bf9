"""What we read of a snapshot's descriptor and pointer. Any other key is passed over, so a release may add one."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from pipeline.core.folder import DESCRIPTOR
from pipeline.core.records import parse_record


@dataclass(frozen=True)
class Pointer:
    snapshot: str
    path: str = ""
    hash: str | None = None
    """Of the descriptor. The first releases gave none."""
    warehouse_built_at: str | None = None

    def folder_in(self, root: Path) -> Path:
        return root / Path(self.snapshot).name


@dataclass(frozen=True)
class Field:
    name: str
    description: str = ""


@dataclass(frozen=True)
class Schema:
    fields: list[Field]
    primaryKey: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Resource:
    """A table."""

    name: str
    path: str
    hash: str
    size_bytes: int
    rows: int
    schema: Schema
    description: str = ""

    @property
    def file_name(self) -> str:
        return Path(self.path).name


@dataclass(frozen=True)
class Descriptor:
    name: str
    version: str
    format_version: int
    warehouse_built_at: datetime
    resources: list[Resource]

    @property
    def built_at(self) -> datetime:
        """Without a zone, as the warehouse has it."""
        return self.warehouse_built_at.replace(tzinfo=None)


def read_descriptor(snapshot: Path) -> Descriptor:
    return parse_record(Descriptor, (snapshot / DESCRIPTOR).read_bytes())
