"""What needs a person. `obce status --check` and the notifications agree on it."""

from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

import duckdb

from pipeline.core.folder import DataFolder
from pipeline.core.freshness import overdue_notice
from pipeline.core.refusals import standing_refusals
from pipeline.errors import ObceError
from pipeline.publish.published import published_warehouse


class Kind(StrEnum):
    FAILURE = "failure"
    REFUSAL = "refusal"
    OVERDUE = "overdue"


@dataclass(frozen=True)
class Trouble:
    kind: Kind
    message: str
    subject: str = ""
    """For a refusal, its source and year."""


KILLED = Trouble(Kind.FAILURE, "A refresh ended without leaving a record, as after a reboot or for lack of memory.")


def refusals(folder: DataFolder) -> list[Trouble]:
    found = []
    for refusal in standing_refusals(folder):
        subject = f"{refusal.source} {refusal.year}" if refusal.year else refusal.source
        found.append(Trouble(Kind.REFUSAL, refusal.message, subject))
    return found


def published_overdue(folder: DataFolder) -> str | None:
    """During a run. A warehouse that is missing or damaged is the run's failure to report."""
    if folder.is_demo:
        return None
    with suppress(duckdb.Error, OSError, ObceError), published_warehouse(folder) as connection:
        return overdue_notice(connection)
    return None
