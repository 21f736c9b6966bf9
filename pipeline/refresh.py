"""The steps of a refresh in their order. Dagster's assets run the same steps one by one."""

from collections.abc import Collection
from contextlib import closing

from pipeline.core.run import Run
from pipeline.fetch.accept import load_by_hand
from pipeline.fetch.intake import take_in
from pipeline.publish.published import published_recipe, published_warehouse, save_history
from pipeline.publish.snapshot import has_snapshot, write_snapshot
from pipeline.transform.dbt import Dbt
from pipeline.transform.plan import Plan, make_plan
from pipeline.transform.tables import build_tables


def lay_out_sources(run: Run, plan: Plan) -> None:
    from pipeline.transform.landing import land  # With Polars behind it, which a quiet night does not need.

    with run.timing("landing"):
        if published_recipe(run):
            save_history(run.folder)
        land(run.folder, plan)


def write_due_snapshot(run: Run) -> None:
    with run.timing("snapshot"), published_warehouse(run.folder) as connection:
        if (keep := run.options.keep_snapshots) and not has_snapshot(connection, run.folder.snapshots):
            run.outcome.snapshot = str(write_snapshot(connection, run.folder.snapshots, keep=keep, share=True))


def _rebuild(run: Run, dbt: Dbt) -> None:
    plan = make_plan(run)
    if plan.recipe != published_recipe(run) or not run.folder.database.exists():
        dbt.start()
        from pipeline.publish.swap import publish

        lay_out_sources(run, plan)
        build_tables(run, dbt).raise_on_failure()
        publish(run, plan.recipe)
    write_due_snapshot(run)


def refresh(run: Run) -> None:
    with closing(Dbt(run.folder)) as dbt:
        take_in(run, on_news=dbt.start)
        _rebuild(run, dbt)


def load(run: Run, locations: Collection[str], year: int | None) -> None:
    for location in locations:
        load_by_hand(run, location, year)
    if run.outcome.accepted or run.outcome.unchanged:
        with closing(Dbt(run.folder)) as dbt:
            _rebuild(run, dbt)
