"""The few lines that end a refresh."""

from collections.abc import Iterable
from datetime import datetime

import click

from pipeline.core.files import now
from pipeline.core.progress import notice
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import Run, naming_log
from pipeline.core.text import counted, year_ranges
from pipeline.publish.published import published_warehouse
from pipeline.refresh.alerts.troubles import published_outside_check, published_troubles
from pipeline.wording.outside import outside_line
from pipeline.wording.texts import texts

_MOST_WARNINGS = 10


def _contents(run: Run) -> Iterable[str]:
    with published_warehouse(run.folder) as connection:
        ((obec_years, obce, years),) = connection.execute(
            "select count(*), count(distinct ico), list(distinct year) from fct_statement"
        ).fetchall()
        ((issues, revised),) = connection.execute(
            """select (select count(*) from fct_data_issue),
            (select count(*) from fct_revision where detected_at = (select built_at from internal.build))"""
        ).fetchall()
    yield f"Published {run.folder.warehouse}"
    held = f"{counted(obec_years, 'obec-year')} of {counted(obce, 'obec', 'obce')}"
    yield f"  {held} ({year_ranges(years or []) or 'no whole year'}), {counted(issues, 'data issue')}"
    if revised:
        yield f"  {counted(revised, 'fact')} restated; see `obce status`"


def print_summary(run: Run) -> None:
    outcome = run.outcome
    warnings = outcome.warnings
    for warning in warnings[:_MOST_WARNINGS]:
        notice(f"Warning: {warning}", "yellow")
    if len(warnings) > _MOST_WARNINGS:
        notice(f"`obce status` lists {len(warnings) - _MOST_WARNINGS} more warnings.", "yellow")
    for refusal in outcome.refused:
        notice(f"Refused: {refusal}", "red")
    for standing in standing_refusals(run.folder):
        if standing.message not in outcome.refused:
            notice(f"Still refused, from an earlier run: {standing.message}", "yellow")
    if outcome.refused:
        notice("What was held in place of a refused file stays in use.")
    for trouble in published_troubles(run.folder):
        notice(f"Notice: {trouble.message}", "yellow")
    if outcome.failure:
        notice(f"Error: {outcome.failure}", "red")
    if outcome.published:
        click.echo("\n".join(_contents(run)))
    elif run.folder.warehouse.exists():
        click.echo(
            "The warehouse is unchanged." if outcome.failure or outcome.refused else "The warehouse is up to date."
        )
    if outcome.snapshot:
        click.echo(f"  snapshot {outcome.snapshot}")
    if outcome.site:
        click.echo(f"  site {outcome.site}")
    seconds = (now() - datetime.fromisoformat(outcome.started_at)).total_seconds()
    files = f"{len(outcome.accepted)} new, {outcome.unchanged} unchanged, {len(outcome.refused)} refused"
    click.echo(f"  files: {files}; {seconds:.0f} s")
    if not outcome.failure and (check := published_outside_check(run.folder)):
        click.echo(outside_line(check, texts("en")))
    if outcome.log and (outcome.failure or outcome.refused):
        notice(naming_log("", outcome.log))
