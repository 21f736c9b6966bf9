"""The settings of a refresh."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    source: str | None = None
    """A mirror's URL or folder. None means the live servers."""
    lexicons: tuple[str, ...] = ()
    offline: bool = False
    allow_shrink: bool = False
    keep_versions: int = 3
    keep_snapshots: int = 7
