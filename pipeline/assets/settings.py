"""The resource `run`: every setting of `obce refresh`, and how a step holds the data folder and fails."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg
import duckdb
from pydantic import Field

from pipeline.core.catalog import all_years
from pipeline.core.folder import DataFolder
from pipeline.core.options import MEANINGS, Options, read_years
from pipeline.core.paths import TO_READ, TO_WRITE, local_path
from pipeline.core.run import Run, open_run
from pipeline.errors import BusyError, FileInUseError, ObceError, explain_failure
from pipeline.watch.notify import tell_of_killed_run, tell_of_run

RETRIES = 2
AFTER_A_CRASH = dg.RetryPolicy(max_retries=RETRIES, delay=10)
"""For a step whose process dies. A failure that we can explain forbids the retry."""


def retry_later(context: dg.AssetExecutionContext) -> dg.RetryRequested:
    seconds = 60 * float(os.environ.get("OBCE_BACKOFF_SECONDS", 1)) * 4**context.retry_number
    return dg.RetryRequested(max_retries=RETRIES, seconds_to_wait=seconds)


def record_id(run: dg.DagsterRun) -> str:
    """The runs of a backfill, and a run and its retries, add to one record."""
    return run.tags.get("dagster/backfill") or run.root_run_id or run.run_id


class Refresh(dg.ConfigurableResource["Refresh"]):
    """Defaults come from the same OBCE_ variables as on the command line."""

    data_dir: str = Field(str(DataFolder.at().root), description="Where everything is written.")
    years: str | None = Field(None, description=f"{MEANINGS['years']} A run's partitions take precedence.")
    source: str | None = Field(os.environ.get("OBCE_SOURCE"), description=MEANINGS["source"])
    lexicons: list[str] = Field(os.environ.get("OBCE_LEXICON", "").split(), description=MEANINGS["lexicons"])
    offline: bool = Field(False, description=MEANINGS["offline"])
    allow_shrink: bool = Field(False, description=MEANINGS["allow_shrink"])
    rebuild: bool = Field(False, description=MEANINGS["rebuild"])
    accept_vanished: bool = Field(False, description=MEANINGS["accept_vanished"])
    strict: bool = Field(False, description=MEANINGS["strict"])
    keep_versions: int = Field(
        int(os.environ.get("OBCE_KEEP_VERSIONS", Options.keep_versions)), ge=0, description=MEANINGS["keep_versions"]
    )
    keep_snapshots: int = Field(
        int(os.environ.get("OBCE_KEEP_SNAPSHOTS", Options.keep_snapshots)), ge=0, description=MEANINGS["keep_snapshots"]
    )
    site: str | None = Field(os.environ.get("OBCE_SITE"), description=MEANINGS["site"])
    geojson: str | None = Field(os.environ.get("OBCE_GEOJSON"), description=MEANINGS["geojson"])
    contact: str | None = Field(os.environ.get("OBCE_CONTACT"), description=MEANINGS["contact"])

    def _options(self, years: str | None) -> Options:
        try:
            chosen = read_years(years, all_years()) if years else None
        except ValueError as error:
            raise ObceError(f"years: {error}") from None
        settings = {name: getattr(self, name) for name in MEANINGS}
        settings |= {"years": chosen, "lexicons": tuple(self.lexicons)}
        settings["site"] = local_path(self.site, TO_WRITE) if self.site else None
        settings["geojson"] = local_path(self.geojson, TO_READ) if self.geojson else None
        return Options(**settings)

    @contextmanager
    def step(self, context: dg.AssetExecutionContext, years: str | None = None) -> Iterator[Run]:
        """Its warnings go to Dagster's log. A failed step is tried again only if another program was in its way.

        Whichever step ends a run notifies: one that fails does so here, and otherwise the last asset. The sensor
        `tell_of_failed_runs` is for runs that fail before or between steps.
        """
        run_id = record_id(context.run)
        try:
            with open_run(DataFolder.at(self.data_dir), self._options(years or self.years), run_id) as run:
                logged = len(run.outcome.warnings)
                tell_of_killed_run(run)
                try:
                    yield run
                except (Exception, dg.DagsterExecutionInterruptedError) as error:
                    is_retried = isinstance(error, BusyError | FileInUseError) and context.retry_number < RETRIES
                    if not is_retried:
                        run.outcome.failure = explain_failure(error)
                        tell_of_run(run)
                    raise
                finally:
                    for warning in run.outcome.warnings[logged:]:
                        context.log.warning(warning)
        except (BusyError, FileInUseError) as error:
            raise retry_later(context) from error
        except (ObceError, OSError, duckdb.Error) as error:
            raise dg.Failure(explain_failure(error), allow_retries=False) from None


def table_metadata(rows: int, columns: list[tuple[str, str]]) -> dict[str, Any]:
    schema = dg.TableSchema([dg.TableColumn(name, kind) for name, kind in columns])
    return {"dagster/row_count": rows, "dagster/column_schema": schema}
