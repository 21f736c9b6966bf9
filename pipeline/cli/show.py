"""`obce show`: one obec's ratings, lights and trend."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.alarm import split_alarms
from pipeline.read.formatting import STATUS_TEXT, number, quantity, short_number, value_or_status
from pipeline.read.warehouse import Obec, Row, Warehouse

_SCORE_UNITS = {"simu": "of 3 limits", "simu_2022": "of 3 limits", "msk": "red"}


def _grade(rating: Row) -> Cell:
    if rating["status"] != "ok":
        return f"not rated: {STATUS_TEXT[rating['status']]['en']}"
    return light(rating["light"], rating["grade"])


def _print_ratings(ratings: list[Row]) -> None:
    rows: list[list[Cell]] = []
    for rating in ratings:
        unit = _SCORE_UNITS.get(rating["method"], "points")
        score = "" if rating["score"] is None else f"{short_number(rating['score'])} {unit}"
        years = f", {rating['years_used']} y" if rating["window_years"] > 1 else ""
        rows.append([rating["method"], _grade(rating), score, rating["name_en"] + years])
    print_table(["Method", "Grade", "Score", ""], rows)


def _print_never_repaid(warehouse: Warehouse, obec: Obec, year: int) -> None:
    for row in warehouse.rows(
        """select string_agg(method, ' and ' order by method) as methods, points from fct_rating_detail
        where ico = ? and year = ? and status = 'never_repaid' group by points""",
        [obec.ico, year],
    ):
        reason = STATUS_TEXT["never_repaid"]["en"]
        say(f"\nIn {row['methods']}, the payback of debt (UZ3) earns {row['points']:g} points. Its mean is {reason}.")


def _print_lights(warehouse: Warehouse, obec: Obec, year: int) -> None:
    marks = warehouse.rows(
        """select method, detail.grade, value, status, points, used.name_en, unit, dim_method.name_en as method_name
        from fct_rating_detail as detail
        join dim_method_indicator as used using (method, indicator)
        join dim_method using (method)
        where ico = ? and year = ? and (method in ('simu', 'msk') or is_user_method)
        order by dim_method.position, used.position""",
        [obec.ico, year],
    )
    for method in dict.fromkeys(mark["method"] for mark in marks):
        rows = [mark for mark in marks if mark["method"] == method]
        heading(f"{rows[0]['method_name']} ({method})")
        cells: list[list[Cell]] = [
            [
                light(mark["grade"], None if mark["grade"] or mark["points"] is None else f"{mark['points']:g} points"),
                mark["name_en"],
                value_or_status(mark["value"], mark["status"], mark["unit"]),
            ]
            for mark in rows
        ]
        print_table(["Light", "Indicator", "Value"], cells, right=(2,))


def _print_trend(statements: list[Row], ratings: list[Row]) -> None:
    heading("Over the years (millions of CZK; – is missing)")
    facts = {"Revenue": "total_revenue", "Balance": "budget_balance", "Operating": "operating_balance"}
    facts |= {"Debt": "debt", "Reserves": "reserves"}
    rows: list[list[Cell]] = [
        [row["year"], *("–" if row[fact] is None else number(row[fact] / 10**6, 1) for fact in facts.values())]
        for row in statements
    ]
    print_table(["Year", *facts], rows, right=range(1, 6))
    heading("Scores over the years")
    methods = list(dict.fromkeys(rating["method"] for rating in ratings))
    scores = {
        (r["year"], r["method"]): "–" if r["score"] is None else light(r["light"], short_number(r["score"]))
        for r in ratings
    }
    rows = [[row["year"], *(scores[row["year"], method] for method in methods)] for row in statements]
    print_table(["Year", *methods], rows, right=range(1, len(methods) + 1))


def _print_notes(warehouse: Warehouse, obec: Obec, year: int, watch: list[Row], is_latest: bool) -> None:
    key = [obec.ico, year]
    for rule in warehouse.rows("from fct_debt_rule where ico = ? and year = ? and is_over_limit", key):
        made = {True: " It did.", False: " It did not.", None: ""}[rule["is_cut_made"]]
        heading("Debt rule")
        excess, cut = quantity(rule["excess"], "CZK"), quantity(rule["required_cut"], "CZK")
        debt = "Debt" if rule.get("statutory_debt", rule["debt"]) == rule["debt"] else "Debt, with account 459,"
        say(f"{debt} is {excess} over the limit and must fall by {cut} in {year + 1}.{made}")
    notes = {
        "Watch list": watch,
        "Data issues": warehouse.rows(
            """select year || ': ' || detail as text from fct_data_issue
            where ico = $1 and (year = $2 or (year > $2 and $3))""",
            [*key, is_latest],
        ),
    }
    for title, rows in notes.items():
        if rows:
            heading(title)
            say("\n".join(f"- {row['text']}" for row in rows))


def print_obec(warehouse: Warehouse, obec: Obec, year: int | None) -> None:
    year = warehouse.filed_year(obec, year)
    statements = warehouse.rows(
        """select year, population, total_revenue, budget_balance, operating_balance, debt, reserves
        from fct_statement where ico = ? order by year""",
        [obec.ico],
    )
    ratings = warehouse.rows(
        """select year, method, score, grade, status, years_used, window_years, dim_method.name_en, light
        from fct_rating join dim_method using (method) left join dim_grade using (method, grade)
        where ico = ? order by year, dim_method.position""",
        [obec.ico],
    )
    people = next(row["population"] for row in statements if row["year"] == year)
    say(f"{obec.name}, {year}" + " (fictional)" * warehouse.is_demo, "bold")
    place = [obec.kind, obec.okres and f"okres {obec.okres}", obec.kraj, f"IČO {obec.ico}"]
    say(", ".join(filter(None, [*place, "population unknown" if people is None else f"{people:,} people"])) + "\n")
    alarms, watch = split_alarms(
        warehouse.rows("select rule, reason_en as text from fct_watch where ico = ? and year = ?", [obec.ico, year])
    )
    for alarm in alarms:
        say(f"■ {alarm['text']}\n", "bold red")
    _print_ratings([rating for rating in ratings if rating["year"] == year])
    _print_never_repaid(warehouse, obec, year)
    _print_lights(warehouse, obec, year)
    _print_trend(statements, ratings)
    _print_notes(warehouse, obec, year, watch, is_latest=year == statements[-1]["year"])
