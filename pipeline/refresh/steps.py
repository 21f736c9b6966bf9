"""The steps of a refresh in their order. Dagster's assets run the same steps one by one."""

from collections.abc import Collection

from pipeline.core.addresses import require_clear_location
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.refusals import Stage, standing_refusals
from pipeline.core.resources import for_building
from pipeline.core.run import Run
from pipeline.publish.history import mend_history
from pipeline.publish.published import (
    intact_publication,
    published_warehouse,
    read_publication,
    require_intact_publication,
)
from pipeline.publish.site_privacy import refuse_data_in_site
from pipeline.refresh.intake import load_by_hand, take_in
from pipeline.refresh.site import write_due_site
from pipeline.snapshot.folder import is_latest_snapshot_of, latest_snapshot_fault
from pipeline.snapshot.write import write_snapshot
from pipeline.transform.build_plan import BuildPlan, plan_build
from pipeline.transform.dbt_build import build_tables
from pipeline.transform.vanished import refuse_vanished
from pipeline.transform.working_database import Build, is_lent_by_demo, read_build


def check_settings(folder: DataFolder, options: Options, files: Collection[str] = ()) -> None:
    """Refuse wrong use before anything is fetched or written. `files` are those to be loaded by hand."""
    for_building()
    if options.source:
        require_clear_location(options.source, "The source")
    for kind, locations in (("Lexicon", options.lexicons), ("File", files)):
        for number, location in enumerate(locations, 1):
            require_clear_location(location, f"{kind} {number}")
    if options.site:
        refuse_data_in_site(options.site, folder)


def lay_out_sources(run: Run, plan: BuildPlan, keep_unfinished: bool = False) -> Build:
    """Start a build in an empty database, unless the working database holds a finished one of this very plan.

    Assets that run one by one need `keep_unfinished`, so that they can add to what is there.
    """
    from pipeline.transform.landing import land  # With Polars behind it, which a quiet night does not need.

    with run.timing("landing"):
        before = mend_history(run)
        if before and not run.options.allow_shrink:
            refuse_vanished(run.folder, before.recipe)
        build = None if run.options.rebuild else read_build(run.folder)
        if build and build.recipe == plan.recipe and (keep_unfinished or not build.still_to_do(plan.project)):
            return build
        return land(run.folder, plan, before.recipe if before else None)


def write_due_snapshot(run: Run) -> None:
    """Unless the latest snapshot is of the published warehouse, and whole."""
    root = run.folder.snapshots
    keep = run.options.keep_snapshots
    if not keep:
        return
    with run.timing("snapshot"):
        publication = read_publication(run.folder)
        if publication and is_latest_snapshot_of(root, publication.built_at):
            fault = latest_snapshot_fault(root)
            if fault is None:
                return
            run.warn(f"{fault}, so the snapshot is written again.")
        require_intact_publication(run)
        with published_warehouse(run.folder) as connection:
            run.outcome.snapshot = str(write_snapshot(connection, root, keep=keep, is_ours=True))


def _is_build_due(run: Run, plan: BuildPlan) -> bool:
    folder = run.folder
    # Plain dbt needs a working database, so one that was deleted is made again.
    if run.options.rebuild or not folder.database.exists() or is_lent_by_demo(folder):
        return True
    publication = intact_publication(run)
    return publication is None or publication.recipe != plan.recipe


def _bring_up_to_date(run: Run) -> None:
    plan = plan_build(run)
    if _is_build_due(run, plan):
        from pipeline.publish.swap import publish

        build = lay_out_sources(run, plan)
        if build.still_to_do(plan.project):
            build_tables(run, plan.project, build)
        publish(run, plan)
    else:
        mend_history(run)
    write_due_snapshot(run)
    write_due_site(run)


def refresh(run: Run) -> None:
    take_in(run)
    _bring_up_to_date(run)
    # A refused file fails every refresh until it is mended. A failed download fails only one that asks for it.
    for refusal in standing_refusals(run.folder):
        if refusal.stage == Stage.READ:
            run.refuse(refusal.message)


def load(run: Run, locations: Collection[str], year: int | None) -> None:
    for location in locations:
        load_by_hand(run, location, year)
    if run.outcome.accepted or run.outcome.unchanged:
        _bring_up_to_date(run)
