"""The refusals that stand. Each lasts until its file has been judged again, however many runs pass it by."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from enum import StrEnum

from pipeline.core.files import write_json
from pipeline.core.folder import DataFolder
from pipeline.core.records import record_if_whole
from pipeline.errors import without_secrets


class Stage(StrEnum):
    FETCH = "fetch"
    READ = "read"


@dataclass(frozen=True)
class Refusal:
    stage: Stage
    source: str
    year: int | None
    message: str
    is_outage: bool = False
    """The download failed in a way that may pass by itself."""


def standing_refusals(folder: DataFolder) -> list[Refusal]:
    """Without a whole record there are none, and the next refresh judges every file again."""
    refusals = record_if_whole(list[Refusal], folder.refusals) or []
    # Earlier releases left secrets in the messages.
    return [replace(refusal, message=without_secrets(refusal.message)) for refusal in refusals]


def renew_refusals(
    folder: DataFolder, stage: Stage, source: str, years: Collection[int | None], found: Collection[Refusal]
) -> None:
    """A stage has judged a source's files of these years, None being no year. Only the `found` stand now."""
    before = standing_refusals(folder)
    standing = []
    for refusal in before:
        was_judged = (refusal.stage, refusal.source) == (stage, source) and refusal.year in years
        if not was_judged:
            standing.append(refusal)
    standing.extend(found)
    if set(standing) != set(before):
        write_json(folder.refusals, [asdict(refusal) for refusal in standing])
