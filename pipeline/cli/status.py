"""`obce status`: what is loaded, how fresh it is, and what the last refresh changed or refused."""

from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.core.files import read_json
from pipeline.core.folder import DataFolder
from pipeline.core.freshness import overdue_notice
from pipeline.core.refusals import standing_refusals
from pipeline.core.text import year_ranges
from pipeline.errors import InputError
from pipeline.warehouse import Row, Warehouse
from pipeline.wording.texts import Texts

_MOST_ROWS = 20


def _print_sources(warehouse: Warehouse, t: Texts) -> None:
    sources = warehouse.rows(
        """select source, list(year) filter (where coalesce(month, 12) = 12 and year is not null) as years,
            max(printf('%d-%02d', year, month)) filter (where month < 12) as interim,
            count(*) as files, count(*) filter (where is_loaded_by_hand) as by_hand, max(fetched_at) as fetched_at
        from dim_source_file group by source order by source"""
    )
    rows: list[list[Cell]] = [
        [
            row["source"],
            ", ".join(filter(None, [year_ranges(row["years"] or []), row["interim"] and t("interim", row["interim"])])),
            t("by_hand", row["files"], row["by_hand"]) if row["by_hand"] else row["files"],
            f"{row['fetched_at']:%Y-%m-%d %H:%M}",
        ]
        for row in sources
    ]
    print_table(t("status_columns").split("; "), rows)


def _print_issues(warehouse: Warehouse, t: Texts) -> None:
    rows = warehouse.rows(
        """select issue, count(*) as found, count(distinct ico) as obce, list(distinct year) as years
        from fct_data_issue group by issue order by issue"""
    )
    if rows:
        heading(t("issue_count", t.number(sum(row["found"] for row in rows))))
        cells: list[list[Cell]] = [[r["issue"], r["found"], r["obce"], year_ranges(r["years"])] for r in rows]
        print_table(t("issue_columns").split("; "), cells, right=(1, 2))


def _grade(row: Row, when: str, t: Texts) -> str:
    score = row[f"{when}_score"]
    return t("not_rated") if score is None else f"{row[f'{when}_grade'] or ''} ({t.short(score)})".strip()


def _print_capped(columns: list[str], rows: list[list[Cell]], rest: str, t: Texts, right: tuple[int, ...] = ()) -> None:
    print_table(columns, rows[:_MOST_ROWS], right)
    if len(rows) > _MOST_ROWS:
        say(t("and_more", t.number(len(rows) - _MOST_ROWS), rest))


def _print_restatement(warehouse: Warehouse, t: Texts) -> None:
    (latest,) = warehouse.rows(
        "select max(detected_at) as at from (from fct_revision union all by name from internal.grade_change)"
    )
    if latest["at"] is None:
        return
    facts, grades = (
        warehouse.rows(
            f"""select changes.*, coalesce(name, ico) as name from {table} as changes left join dim_obec using (ico)
            where detected_at = ? order by ico, year, {column}""",
            [latest["at"]],
        )
        for table, column in (("fct_revision", "fact"), ("internal.grade_change", "method"))
    )
    obce = t("obce", len({row["ico"] for row in facts}))
    heading(t("restatement", when=f"{latest['at']:%Y-%m-%d %H:%M}", obce=obce, facts=t.number(len(facts))))
    amounts: list[list[Cell]] = [
        [row["name"], row["year"], row["fact"]] + [t.number(row[when], 2) for when in ("old_value", "new_value")]
        for row in facts
    ]
    _print_capped([*map(t, ("obec", "year", "fact", "before", "after"))], amounts, "fct_revision", t, right=(3, 4))
    heading(t("grades_moved", t.number(len(grades))))
    moves: list[list[Cell]] = [
        [r["name"], r["year"], r["method"], _grade(r, "old", t), _grade(r, "new", t)] for r in grades
    ]
    if moves:
        _print_capped([*map(t, ("obec", "year", "method", "before", "after"))], moves, "internal.grade_change", t)


def print_last_refresh(folder: DataFolder, t: Texts) -> None:
    if not folder.last_refresh.exists():
        return
    try:
        outcome = read_json(folder.last_refresh)
    except ValueError:
        raise InputError(str(folder.last_refresh), "is damaged; the next refresh writes it again") from None
    standing = [refusal.message for refusal in standing_refusals(folder)]
    outcome["refused"] = list(dict.fromkeys([*outcome["refused"], *standing]))
    result = t(
        "refresh_published" if outcome["published"] else "refresh_failed" if outcome["failure"] else "refresh_idle"
    )
    when = outcome["finished_at"][:16].replace("T", " ")
    heading(t("last_refresh", when, f"{result} {year_ranges(outcome['rebuilt_years'])}".strip()))
    say(t("refresh_files", len(outcome["accepted"]), outcome["unchanged"], len(outcome["refused"])))
    outcome |= {"accepted": outcome["accepted"][:_MOST_ROWS], "failure": filter(None, [outcome["failure"]])}
    for key, style in {"accepted": None, "warnings": "yellow", "refused": "red", "failure": "red"}.items():
        for line in outcome[key]:
            say(f"{t('refresh_' + key)}: {line}", style)


def print_status(warehouse: Warehouse, folder: DataFolder | None, t: Texts) -> None:
    (counts,) = warehouse.rows("select count(*) as obec_years, count(distinct ico) as obce from fct_statement")
    say(str(warehouse.path), "bold")
    size = sum(
        file.stat().st_size for file in (warehouse.path.iterdir() if warehouse.is_snapshot else [warehouse.path])
    )
    held = {"rows": t.number(counts["obec_years"]), "obce": t("obce", counts["obce"])}
    say(t("status_built", when=f"{warehouse.built_at:%Y-%m-%d %H:%M}", size=t.number(size / 10**6), **held))
    if not warehouse.is_demo and (overdue := overdue_notice(warehouse.connection)):
        say(overdue, "yellow")
    say()
    _print_sources(warehouse, t)
    _print_issues(warehouse, t)
    if folder:
        print_last_refresh(folder, t)
    if not warehouse.is_snapshot:
        _print_restatement(warehouse, t)
