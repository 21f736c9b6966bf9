"""What all assets share: how they fail and how they are retried."""

from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg
import duckdb

from pipeline.errors import ObceError, explain_failure
from pipeline.run import Run

CurrentRun = dg.ResourceParam[Run]
RETRY = dg.RetryPolicy(max_retries=2, delay=1, backoff=dg.Backoff.EXPONENTIAL)


@contextmanager
def step(run: Run) -> Iterator[None]:
    """Record why a step failed. A known cause, such as a full disk, is not retried on the spot."""
    try:
        yield
    except (ObceError, OSError, duckdb.Error) as error:
        run.outcome.failure = run.outcome.failure or explain_failure(error)
        raise dg.Failure(explain_failure(error), allow_retries=False) from error
