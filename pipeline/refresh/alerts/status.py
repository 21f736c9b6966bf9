"""The facts that `obce status` gives."""

from dataclasses import dataclass
from datetime import datetime

from pipeline.core.folder import DataFolder
from pipeline.core.run import Outcome, last_outcome, unfinished_runs_log, was_last_run_killed
from pipeline.errors import InputError
from pipeline.query.outside import OutsideCheck, read_outside_check
from pipeline.query.reader import Reader
from pipeline.refresh.alerts.troubles import (
    KILLED,
    NO_WAREHOUSE,
    Kind,
    Trouble,
    refusals,
    refused_by_hand,
    warehouse_troubles,
)


@dataclass(frozen=True)
class Source:
    source: str
    years: list[int]
    interim: str | None
    """The latest period before a December."""
    files: int
    by_hand: int
    fetched_at: datetime


@dataclass(frozen=True)
class Issue:
    issue: str
    found: int
    obce: int
    years: list[int]


@dataclass(frozen=True)
class Contents:
    path: str
    built_at: datetime
    size_bytes: int
    is_demo: bool
    is_snapshot: bool
    obec_years: int
    obce: int
    sources: list[Source]
    issues: list[Issue]
    headline_year: int | None
    outside_check: OutsideCheck | None


@dataclass(frozen=True)
class Status:
    needs_person: bool
    troubles: list[Trouble]
    warehouse: Contents | None
    last_refresh: Outcome | None
    log_of_failure: str | None
    """Of the last run, if that failed, refused a file or was killed."""


def _contents(warehouse: Reader) -> Contents:
    (counts,) = warehouse.rows("select count(*) as obec_years, count(distinct ico) as obce from fct_statement")
    files = warehouse.path.iterdir() if warehouse.is_snapshot else [warehouse.path]
    sources = """
        select source,
            coalesce(list(distinct year order by year) filter (where coalesce(month, 12) = 12 and year is not null), [])
                as years,
            max(printf('%d-%02d', year, month)) filter (where month < 12) as interim,
            count(*) as files, count(*) filter (where is_loaded_by_hand) as by_hand, max(fetched_at) as fetched_at
        from dim_source_file group by source order by source"""
    issues = """
        select issue, count(*) as found, count(distinct ico) as obce, list(distinct year order by year) as years
        from fct_data_issue group by issue order by issue"""
    return Contents(
        path=str(warehouse.path),
        built_at=warehouse.built_at,
        size_bytes=sum(file.stat().st_size for file in files),
        is_demo=warehouse.is_demo,
        is_snapshot=warehouse.is_snapshot,
        obec_years=counts["obec_years"],
        obce=counts["obce"],
        sources=warehouse.records(Source, sources),
        issues=warehouse.records(Issue, issues),
        headline_year=warehouse.headline_year,
        outside_check=read_outside_check(warehouse),
    )


def _last_run(folder: DataFolder) -> tuple[Outcome | None, list[Trouble]]:
    try:
        outcome = last_outcome(folder)
    except InputError as error:
        return None, [Trouble(Kind.FAILURE, str(error))]
    if was_last_run_killed(folder):
        return outcome, [KILLED]
    if outcome is None:
        return None, []
    causes = [outcome.failure] if outcome.failure else refused_by_hand(outcome, folder)
    return outcome, [Trouble(Kind.FAILURE, cause) for cause in causes]


def _log_of_failure(folder: DataFolder | None, outcome: Outcome | None, troubles: list[Trouble]) -> str | None:
    if folder and KILLED in troubles:
        return unfinished_runs_log(folder)
    return outcome.log if outcome and (outcome.failure or outcome.refused) else None


def read_status(warehouse: Reader | None, folder: DataFolder | None) -> Status:
    """Without a folder it is of the warehouse alone, as for a copied file."""
    outcome, troubles = _last_run(folder) if folder else (None, [])
    if folder:
        troubles += refusals(folder)
    if warehouse is None:
        troubles.append(NO_WAREHOUSE)
    elif not warehouse.is_demo:
        troubles += warehouse_troubles(warehouse)
    contents = _contents(warehouse) if warehouse else None
    return Status(bool(troubles), troubles, contents, outcome, _log_of_failure(folder, outcome, troubles))
