"""What reading one file found. It is stored beside the file's Parquet tables."""

from dataclasses import dataclass, field


@dataclass
class Summary:
    """What a file holds. A reader may be handed one with the source and period that are expected, and fills it in."""

    source: str
    """Empty while it is unknown."""
    year: int | None = None
    month: int | None = None
    tables: list[str] = field(default_factory=list)
    """The tables that the file holds, even if they are empty."""
    rows_read: int = 0
    rows_kept: int = 0
    warnings: list[str] = field(default_factory=list)
