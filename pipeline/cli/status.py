"""`obce status`: what is loaded, how fresh it is, and what the last refresh changed or refused."""

from datetime import datetime

from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.core.run import Outcome
from pipeline.core.text import year_ranges
from pipeline.query.outside import OutsideCheck
from pipeline.refresh.alerts.status import Contents, Issue, Source, Status
from pipeline.refresh.alerts.troubles import NO_WAREHOUSE, Kind
from pipeline.warehouse import Row, Warehouse
from pipeline.wording.outside import outside_cells, outside_columns, outside_line
from pipeline.wording.texts import Texts

_MOST_ROWS = 20


def _print_sources(sources: list[Source], t: Texts) -> None:
    rows: list[list[Cell]] = []
    for source in sources:
        periods = [year_ranges(source.years)] if source.years else []
        if source.interim:
            periods.append(t("interim", source.interim))
        files: Cell = t("by_hand", source.files, source.by_hand) if source.by_hand else source.files
        rows.append([source.source, ", ".join(periods), files, f"{source.fetched_at:%Y-%m-%d %H:%M}"])
    print_table(t("status_columns").split("; "), rows)


def _print_issues(issues: list[Issue], t: Texts) -> None:
    if issues:
        heading(t("issue_count", t.number(sum(issue.found for issue in issues))))
        cells: list[list[Cell]] = [[one.issue, one.found, one.obce, year_ranges(one.years)] for one in issues]
        print_table(t("issue_columns").split("; "), cells, right=(1, 2))


def _print_outside_check(check: OutsideCheck, t: Texts) -> None:
    heading(outside_line(check, t))
    if check.differing:
        print_table(outside_columns(t), [[*outside_cells(figure, t)] for figure in check.differing], right=(2, 3))


def _grade(row: Row, when: str, t: Texts) -> str:
    score = row[f"{when}_score"]
    return t("not_rated") if score is None else f"{row[f'{when}_grade'] or ''} ({t.short(score)})".strip()


def _print_capped(columns: list[str], rows: list[list[Cell]], rest: str, t: Texts, right: tuple[int, ...] = ()) -> None:
    print_table(columns, rows[:_MOST_ROWS], right)
    if len(rows) > _MOST_ROWS:
        say(t("and_more", t.number(len(rows) - _MOST_ROWS), rest))


def _changes(warehouse: Warehouse, table: str, subject: str, detected_at: datetime) -> list[Row]:
    return warehouse.rows(
        f"""select changes.*, coalesce(name, ico) as name from {table} as changes left join dim_obec using (ico)
        where detected_at = ? order by ico, year, {subject}""",
        [detected_at],
    )


def _print_restated_facts(warehouse: Warehouse, detected_at: datetime, t: Texts) -> None:
    facts = _changes(warehouse, "fct_revision", "fact", detected_at)
    obce = t("obce", len({row["ico"] for row in facts}))
    heading(t("restatement", when=f"{detected_at:%Y-%m-%d %H:%M}", obce=obce, facts=t.number(len(facts))))
    rows: list[list[Cell]] = []
    for row in facts:
        before = t.number(row["old_value"], 2)
        after = t.number(row["new_value"], 2)
        rows.append([row["name"], row["year"], row["fact"], before, after])
    _print_capped([t("obec"), t("year"), t("fact"), t("before"), t("after")], rows, "fct_revision", t, right=(3, 4))


def _print_moved_grades(warehouse: Warehouse, detected_at: datetime, t: Texts) -> None:
    grades = _changes(warehouse, "internal.grade_change", "method", detected_at)
    heading(t("grades_moved", t.number(len(grades))))
    rows: list[list[Cell]] = []
    for row in grades:
        rows.append([row["name"], row["year"], row["method"], _grade(row, "old", t), _grade(row, "new", t)])
    if rows:
        _print_capped([t("obec"), t("year"), t("method"), t("before"), t("after")], rows, "internal.grade_change", t)


def _print_restatement(warehouse: Warehouse, t: Texts) -> None:
    (latest,) = warehouse.rows(
        "select max(detected_at) as at from (from fct_revision union all by name from internal.grade_change)"
    )
    if latest["at"] is not None:
        _print_restated_facts(warehouse, latest["at"], t)
        _print_moved_grades(warehouse, latest["at"], t)


def _print_last_refresh(outcome: Outcome, standing_refusals: list[str], t: Texts) -> None:
    refused = list(dict.fromkeys([*outcome.refused, *standing_refusals]))
    result = t("refresh_idle")
    if outcome.published:
        result = t("refresh_published")
    elif outcome.failure:
        result = t("refresh_failed")
    when = (outcome.finished_at or outcome.started_at)[:16].replace("T", " ")
    heading(t("last_refresh", when, f"{result} {year_ranges(outcome.rebuilt_years)}".strip()))
    say(t("refresh_files", len(outcome.accepted), outcome.unchanged, len(refused)))
    for line in outcome.accepted[:_MOST_ROWS]:
        say(f"{t('refresh_accepted')}: {line}")
    for line in outcome.warnings:
        say(f"{t('refresh_warnings')}: {line}", "yellow")
    for line in refused:
        say(f"{t('refresh_refused')}: {line}", "red")


def _print_contents(contents: Contents, overdue: list[str], t: Texts) -> None:
    say(contents.path, "bold")
    built = t(
        "status_built",
        when=f"{contents.built_at:%Y-%m-%d %H:%M}",
        size=t.number(contents.size_bytes / 10**6),
        rows=t.number(contents.obec_years),
        obce=t("obce", contents.obce),
    )
    say(built)
    if contents.headline_year:
        say(t("status_headline", contents.headline_year))
    for line in overdue:
        say(line, "yellow")
    say()
    _print_sources(contents.sources, t)
    _print_issues(contents.issues, t)
    if contents.outside_check:
        _print_outside_check(contents.outside_check, t)


def print_status(status: Status, warehouse: Warehouse | None, t: Texts) -> None:
    def messages(kind: Kind) -> list[str]:
        return [trouble.message for trouble in status.troubles if trouble.kind is kind]

    if status.warehouse:
        _print_contents(status.warehouse, messages(Kind.OVERDUE), t)
    if status.last_refresh:
        _print_last_refresh(status.last_refresh, messages(Kind.REFUSAL), t)
    said_elsewhere = [NO_WAREHOUSE.message, *(status.last_refresh.refused if status.last_refresh else [])]
    for line in messages(Kind.FAILURE):
        if line not in said_elsewhere:
            say(f"{t('refresh_failure')}: {line}", "red")
    if warehouse and not warehouse.is_snapshot:
        _print_restatement(warehouse, t)
    if status.log_of_failure:
        say(t("refresh_log", status.log_of_failure))
