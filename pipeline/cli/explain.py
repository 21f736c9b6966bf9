"""`obce explain`: where a value comes from, and how it is judged."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.explanation import Fact, explain_facts, find_indicator
from pipeline.read.formatting import band_range, number, quantity, short_number, value_or_status
from pipeline.read.warehouse import Obec, Row, Warehouse


def _print_fact(fact: Fact) -> None:
    value = "missing" if fact.value is None else number(fact.value, 0 if fact.name == "population" else 2)
    heading(f"{fact.name} = {value}")
    say(fact.description)
    if fact.parts:
        rows: list[list[Cell]] = [
            [part.code, "missing" if part.amount is None else number(part.amount, 2), part.name] for part in fact.parts
        ]
        print_table(["From", "CZK", ""], rows, right=(1,))
    for file in fact.files:
        origin = f"fetched {file['fetched_at']:%Y-%m-%d} from {file['address']}"
        say(f"File: {file['file_name']}, SHA-256 {file['sha256'][:12]}, {origin}")


def _print_bands(marks: list[Row], unit: str | None) -> None:
    rows: list[list[Cell]] = []
    for mark in marks:
        points = (
            "" if mark["points"] is None or mark["combination"] != "weighted_mean" else short_number(mark["points"])
        )
        band = " ".join(filter(None, [mark["grade"], points and f"{points} points"])) or "no band"
        if mark["averaging"]:
            mean = value_or_status(mark["value"], mark["status"], unit)
            bounds, meaning = (
                "",
                f"Over {mark['years_used']} years, by the mean of {mark['averaging']}. Mean value: {mean}.",
            )
        else:
            bounds, meaning = band_range(mark) if mark["band"] and mark["value"] is not None else "", mark["meaning_en"]
        rows.append([mark["method"], light(mark["light"], band), bounds, meaning])
    heading("Bands")
    print_table(["Method", "Band", "Range", "Meaning"], rows)


def _print_peers(warehouse: Warehouse, key: list[object], unit: str | None) -> None:
    for row in warehouse.rows(
        """select size_band, area, peers, lower_quartile, median, upper_quartile,
            if(area = 'CZ', national_percentile, kraj_percentile) as percentile
        from fct_percentile join fct_peer_quartile using (year, indicator, size_band)
        where ico = ? and year = ? and indicator = ? and area in ('CZ', kraj_code) and percentile is not null
        order by area""",
        key,
    ):
        quartiles = ", ".join(quantity(row[name], unit) for name in ("lower_quartile", "median", "upper_quartile"))
        where = "the country" if row["area"] == "CZ" else "its kraj"
        peers = f"{row['peers']:,} obce of {row['size_band']} people in {where}"
        say(f"Percentile {row['percentile']:.0f} among {peers}; quartiles {quartiles}")


def print_explanation(warehouse: Warehouse, obec: Obec, name: str, year: int | None) -> None:
    indicator, year = find_indicator(warehouse, name), warehouse.filed_year(obec, year)
    key: list[object] = [obec.ico, year, indicator["indicator"]]
    marks = warehouse.rows(
        """select detail.*, used.averaging, combination, band.* exclude (method, indicator, grade, points)
        from fct_rating_detail as detail
        join dim_method using (method)
        join dim_method_indicator as used using (method, indicator)
        left join dim_band as band
            on (band.method, band.indicator, band.points) = (detail.method, detail.indicator, detail.points)
            and band.grade is not distinct from detail.grade
        where ico = ? and year = ? and detail.indicator = ? and (used.formula = ? or not is_user_method)
        qualify row_number() over (
            partition by detail.method
            order by value between coalesce(lower_bound, value) and coalesce(upper_bound, value) desc
        ) = 1
        order by dim_method.position""",
        [*key, indicator["formula"]],
    )
    result = (warehouse.rows("from fct_indicator where ico = ? and year = ? and indicator = ?", key) or marks)[0]
    codes = f" ({', '.join(indicator['codes'].split())})" if indicator["codes"] else ""
    say(f"{obec}, {year}")
    say(f"{indicator['name_en']} / {indicator['name_cs']}{codes}")
    heading(f"{indicator['indicator']} = {value_or_status(result['value'], result['status'], indicator['unit'])}")
    say(f"Formula: {indicator['formula']}" + (f"; {indicator['better']} is better" if indicator["better"] else ""))
    _print_peers(warehouse, key, indicator["unit"])
    for fact in explain_facts(warehouse, obec, year, indicator["formula"]):
        _print_fact(fact)
    if marks:
        _print_bands(marks, indicator["unit"])
