"""What needs a person. `obce status --check` and the notifications agree on it."""

import re
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

import duckdb

from pipeline.core.files import fingerprint
from pipeline.core.folder import DataFolder
from pipeline.core.freshness import overdue_notices
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import Outcome
from pipeline.errors import ObceError
from pipeline.publish.published import published_warehouse
from pipeline.query.outside import OutsideCheck, read_outside_check
from pipeline.query.stand_ins import with_stand_ins
from pipeline.query.tables import Tables


class Kind(StrEnum):
    FAILURE = "failure"
    REFUSAL = "refusal"
    OVERDUE = "overdue"
    OUTSIDE = "outside"


@dataclass(frozen=True)
class Trouble:
    kind: Kind
    message: str
    subject: str = ""
    """For a refusal: its stage, source and year, such as `fetch budget 2025`. For an outside figure, its year."""
    is_outage: bool = False

    @property
    def key(self) -> str:
        """The same for as long as the trouble lasts, although its words may change from night to night."""
        if self.is_outage:
            return fingerprint(self.subject)  # One outage shows as a timeout, a reset or any of several statuses.
        return fingerprint(self.kind, self.subject, re.sub(r"[0-9][0-9,]*", "", self.message))


KILLED = Trouble(
    Kind.FAILURE, "A refresh ended without leaving a record, as after a reboot, or without memory or disk."
)
NO_WAREHOUSE = Trouble(Kind.FAILURE, "There is no warehouse that can be read.")


def refusals(folder: DataFolder) -> list[Trouble]:
    found = []
    for refusal in standing_refusals(folder):
        subject = f"{refusal.stage} {refusal.source} {refusal.year or ''}".strip()
        found.append(Trouble(Kind.REFUSAL, refusal.message, subject, refusal.is_outage))
    return found


def refused_by_hand(outcome: Outcome, folder: DataFolder) -> list[str]:
    """What `obce load` refused. No refusal stands for it, but that run has failed."""
    standing = {refusal.message for refusal in standing_refusals(folder)}
    return [message for message in outcome.refused if message not in standing]


def warehouse_troubles(warehouse: Tables) -> list[Trouble]:
    """What a warehouse of real data shows by itself."""
    troubles = [Trouble(Kind.OVERDUE, notice) for notice in overdue_notices(warehouse.connection)]
    check = read_outside_check(warehouse)
    for figure in check.differing if check else []:
        if figure.is_sum:
            message = f"Our {figure.figure} of {figure.year} is {figure.ours:,.0f}, and {figure.published:,.0f}"
            troubles.append(Trouble(Kind.OUTSIDE, f"{message} is published ({figure.source}).", str(figure.year)))
    return troubles


def published_troubles(folder: DataFolder) -> list[Trouble]:
    """During a run. A warehouse that is missing or damaged is the run's failure to report."""
    if folder.is_demo:
        return []
    with suppress(duckdb.Error, OSError, ObceError), published_warehouse(folder) as connection:
        return warehouse_troubles(Tables(with_stand_ins(connection)))
    return []


def published_outside_check(folder: DataFolder) -> OutsideCheck | None:
    with suppress(duckdb.Error, OSError, ObceError), published_warehouse(folder) as connection:
        return read_outside_check(Tables(with_stand_ins(connection)))
    return None
