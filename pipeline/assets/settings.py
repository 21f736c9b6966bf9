"""What all assets share: how they fail and how they are retried."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg
import duckdb

from pipeline.errors import ObceError, explain_failure
from pipeline.core.run import Run

CurrentRun = dg.ResourceParam[Run]
RETRY = dg.RetryPolicy(max_retries=2, delay=1, backoff=dg.Backoff.EXPONENTIAL)


@contextmanager
def step(run: Run, stage: str) -> Iterator[None]:
    """Record how long a step took, and why it failed. A known cause, such as a full disk, is not retried."""
    started = time.perf_counter()
    try:
        yield
    except Exception as error:
        is_known, context = isinstance(error, ObceError | OSError | duckdb.Error), dg.OpExecutionContext.get()
        policy = context.op_def.retry_policy
        if is_known or policy is None or context.retry_number >= policy.max_retries:
            run.outcome.failure = run.outcome.failure or explain_failure(error)
        raise dg.Failure(explain_failure(error), allow_retries=not is_known) from error
    finally:
        seconds = run.outcome.stage_seconds
        seconds[stage] = round(seconds.get(stage, 0) + time.perf_counter() - started, 2)
