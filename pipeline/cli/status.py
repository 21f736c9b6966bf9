"""`obce status`: what is loaded, how fresh it is, and what the last refresh changed or refused."""

from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.core.files import read_json
from pipeline.core.folder import DataFolder
from pipeline.core.freshness import overdue_notice
from pipeline.core.text import counted, year_ranges
from pipeline.read.formatting import number, short_number
from pipeline.read.warehouse import Row, Warehouse

_MOST_ROWS = 20


def _print_sources(warehouse: Warehouse) -> None:
    sources = warehouse.rows(
        """select source, list(year) filter (where coalesce(month, 12) = 12 and year is not null) as years,
            max(printf('%d-%02d', year, month)) filter (where month < 12) as interim,
            count(*) as files, count(*) filter (where is_loaded_by_hand) as by_hand, max(fetched_at) as fetched_at
        from dim_source_file group by source order by source"""
    )
    rows: list[list[Cell]] = [
        [
            row["source"],
            ", ".join(filter(None, [year_ranges(row["years"] or []), row["interim"] and f"interim {row['interim']}"])),
            f"{row['files']}" + (f" ({row['by_hand']} by hand)" if row["by_hand"] else ""),
            f"{row['fetched_at']:%Y-%m-%d %H:%M}",
        ]
        for row in sources
    ]
    print_table(["Source", "Periods", "Files", "Last new file (UTC)"], rows)


def _print_issues(warehouse: Warehouse) -> None:
    rows = warehouse.rows(
        """select issue, count(*) as found, count(distinct ico) as obce, list(distinct year) as years
        from fct_data_issue group by issue order by issue"""
    )
    if rows:
        heading(f"{counted(sum(row['found'] for row in rows), 'data issue')} in fct_data_issue")
        cells: list[list[Cell]] = [[r["issue"], r["found"], r["obce"], year_ranges(r["years"])] for r in rows]
        print_table(["Issue", "Count", "Obce", "Years"], cells, right=(1, 2))


def _grade(row: Row, when: str) -> str:
    score = row[f"{when}_score"]
    return "not rated" if score is None else f"{row[f'{when}_grade'] or ''} ({short_number(score)})".strip()


def _print_capped(columns: list[str], rows: list[list[Cell]], rest: str, right: tuple[int, ...] = ()) -> None:
    print_table(columns, rows[:_MOST_ROWS], right)
    if len(rows) > _MOST_ROWS:
        say(f"and {len(rows) - _MOST_ROWS:,} more in {rest}")


def _print_restatement(warehouse: Warehouse) -> None:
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
    obce = counted(len({row["ico"] for row in facts}), "obec", "obce")
    heading(f"Latest restatement, {latest['at']:%Y-%m-%d %H:%M} UTC: {counted(len(facts), 'fact')} of {obce}")
    amounts: list[list[Cell]] = [
        [row["name"], row["year"], row["fact"]]
        + ["missing" if row[when] is None else number(row[when], 2) for when in ("old_value", "new_value")]
        for row in facts
    ]
    _print_capped(["Obec", "Year", "Fact", "Before", "After"], amounts, "fct_revision", right=(3, 4))
    heading(f"{counted(len(grades), 'grade')} moved")
    moves: list[list[Cell]] = [[r["name"], r["year"], r["method"], _grade(r, "old"), _grade(r, "new")] for r in grades]
    if moves:
        _print_capped(["Obec", "Year", "Method", "Before", "After"], moves, "internal.grade_change")


def print_last_refresh(folder: DataFolder) -> None:
    if not folder.last_refresh.exists():
        return
    outcome = read_json(folder.last_refresh)
    result = "published" if outcome["published"] else "failed" if outcome["failure"] else "nothing new to publish"
    years = f" {year_ranges(outcome['rebuilt_years'])}" if outcome["rebuilt_years"] else ""
    heading(f"Last refresh, {outcome['finished_at'][:16].replace('T', ' ')} UTC: {result}{years}")
    say(f"Files: {len(outcome['accepted'])} new, {outcome['unchanged']} unchanged, {len(outcome['refused'])} refused")
    for label, lines, style in (
        ("New", outcome["accepted"][:_MOST_ROWS], None),
        ("Warning", outcome["warnings"], "yellow"),
        ("Refused", outcome["refused"], "red"),
        ("Error", filter(None, [outcome["failure"]]), "red"),
    ):
        for line in lines:
            say(f"{label}: {line}", style)


def print_status(warehouse: Warehouse, folder: DataFolder | None) -> None:
    (counts,) = warehouse.rows("select count(*) as obec_years, count(distinct ico) as obce from fct_statement")
    say(str(warehouse.path), "bold")
    held = f"{counted(counts['obec_years'], 'obec-year')} of {counted(counts['obce'], 'obec', 'obce')}"
    say(f"Built {warehouse.built_at:%Y-%m-%d %H:%M} UTC, {warehouse.path.stat().st_size / 10**6:,.0f} MB, {held}")
    if not warehouse.is_demo and (overdue := overdue_notice(warehouse.connection)):
        say(overdue, "yellow")
    say()
    _print_sources(warehouse)
    _print_issues(warehouse)
    if folder:
        print_last_refresh(folder)
    _print_restatement(warehouse)
