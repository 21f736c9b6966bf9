"""No private name in fct_loan. The parser and the models' SQL run here without dbt, since a build takes too long."""

import tempfile
from functools import cache
from pathlib import Path

import duckdb
import jinja2
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.core.folder import DBT_PROJECT
from pipeline.parse.any_file import parse_file
from tests.parse.test_loans import bare

OBCE = {f"{number:08}": name for number, name in enumerate(["Horní Bájkov", "Smyšlov", "Duhov", "Snov"], 1)}
UNITS = [("00000019", "Svazek Duha", 2010), ("00000019", "Mikroregion Duha", 2020), ("00000111", "Neurčeno", 2010)]


@cache
def model_sql(name):
    (path,) = DBT_PROJECT.glob(f"models/**/{name}.sql")
    text = (DBT_PROJECT / "macros/words.sql").read_text() + path.read_text()
    return jinja2.Template(text).render(ref=lambda model: model, source=lambda _, table: table)


def build(registers, obce=OBCE):
    """A connection with fct_loan, from the text of each year's register."""
    connection = duckdb.connect()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, text in enumerate(registers):
            (folder / "input").write_bytes(text.encode())
            parse_file(folder / "input", "loans.csv", folder / str(number), None)
        connection.read_parquet(f"{folder}/*/loans/*.parquet").create("loans")
        pl.DataFrame({"ico": list(obce), "name": list(obce.values())}).write_parquet(folder / "obce")
        connection.read_parquet(f"{folder}/obce").create("dim_obec")
    connection.execute("create table faults (ico varchar, year integer, table_name varchar)")
    connection.execute("create table stg_register (ico varchar, unit_name varchar, valid_from int, valid_to int)")
    connection.executemany("insert into stg_register values (?, ?, ?, 9999)", UNITS)
    for seed in ("lenders", "harmless_words"):
        connection.read_csv(str(DBT_PROJECT / f"seeds/{seed}.csv"), header=True, all_varchar=True).create(seed)
    for model in ("stg_loans", "int_loan_rows", "int_loan_words", "int_loan_texts", "fct_loan"):
        connection.execute(f"create table {model} as {model_sql(model)}")
    return connection


def row(purpose="Škola", obec=1, year=2022, **cells):
    return {"ZC_ICO": f"{obec:08}", "0FISCPER": f"{year}012", "ZC_UCFP": purpose} | cells


def private(name, ico="00000111", **more):
    return row(ZC_PARTP=ico, ZC_NAZPOS=name, **more)


def published(columns, *rows):
    """These columns of fct_loan, in the order of the rows."""
    years = {}
    for number, cells in enumerate(rows):
        years.setdefault(cells["0FISCPER"], []).append(cells | {"ZU_VYUV": f"{number}.00 "})
    with build(bare(*year) for year in years.values()) as connection:
        found = connection.execute(f"select {columns} from fct_loan order by agreed").fetchall()
    return [cells if len(cells) > 1 else cells[0] for cells in found]


@pytest.mark.parametrize(
    ("lender", "purpose"),
    [
        pytest.param(private("Jan Novák"), "splacení dluhu Janu Novákovi", id="declined"),
        pytest.param(private("Ing. Jan Novák"), "splacení dluhu Jan Novák", id="without its title"),
        pytest.param(private("Jan Novák", year=2021), "splacení dluhu Jan Novák", id="from another year"),
        pytest.param(row(), "splacení dluhu Jan Novák", id="in no register"),
    ],
)
def test_a_name_in_the_purpose_of_a_banks_loan(lender, purpose):
    assert published("purpose", row(purpose), lender) == ["splacení dluhu …", "Škola"]


def test_a_sole_trader_loses_name_and_ico():
    trader = private("Jan Novák - jazyková škola", "99900041", purpose="půjčka od J. Nováka, IČO 99900041")
    assert published("lender_ico, lender, purpose", trader) == [(None, "other or private", "půjčka od …. …, …")]


@pytest.mark.parametrize("typed", ["Jan Skrytý (postoupeno od Stavby s.r.o.)", "Stavby 650312/1234 s.r.o."])
def test_a_person_beside_a_firm_is_withheld_unless_the_ico_has_a_plain_name_too(typed):
    assert published("lender_ico, lender", private(typed, "99900041")) == [(None, "other or private")]
    rows = [private(typed, "99900041"), private(typed, "99900041"), private("Stavby s.r.o.", "99900041", year=2021)]
    assert published("lender", *rows) == ["Stavby s.r.o."] * 3


def test_a_lender_of_the_seed_or_the_register_keeps_its_name_beside_a_person():
    rows = [private("Jan Skrytý (postoupeno od Stavby s.r.o.)", ico) for ico in ("45317054", "19")]
    assert published("lender", *rows) == ["Komerční banka, a.s.", "Mikroregion Duha"]


def test_a_public_unit_has_the_registers_latest_name_whatever_was_typed():
    rows = [private("Jan Novák", "19"), private("Jan Novák s.r.o.", "19")]
    assert published("lender_ico, lender", *rows) == [("00000019", "Mikroregion Duha")] * 2


def test_a_word_needs_three_obce_in_one_year_and_column():
    thrice = [row("lanovka", 1), row("Lanovka", 2), row("LÁNOVKA", 3)]
    twice = [row("vlek", 1), row("vlek", 1), row("vlek", 2), row("vlek", 3, 2021), row("vlek", 99)]
    elsewhere = [row("lanovka", 1, 2021), row("sjezdovka", 4, ZC_URSA="lanovka"), row("", 3, ZC_URSA="vlek")]
    assert published("purpose, rate_text", *thrice, *twice, *elsewhere) == [
        *[(word, "1,5 %") for word in ("lanovka", "Lanovka", "LÁNOVKA")],
        *[("…", "1,5 %")] * 5,
        ("…", "…"),
        (None, "…"),
    ]


def test_an_obec_may_name_itself():
    assert published("purpose", row("ČOV Horní Bájkov", 1), row("ČOV Horní Bájkov", 2)) == ["ČOV Horní Bájkov", "ČOV …"]


def test_a_person_who_lent_to_three_obce_is_no_common_word():
    forms = {
        "Jan Novák": "Jana Nováka Janu Novákovi Janem Novákem Novákových",
        "Pavel Havlíček": "Pavla Havlíčka Pavlovi Havlíčkovi",
        "Jiří Xaverovský": "Jiřího Xaverovského Jiřímu Xaverovskému Jiřím Xaverovským",
        "Jitka Svobodová": "Jitky Svobodové Jitce Jitkou Svobodovou",
        "Olga Procházková": "Olze Procházkové",
    }
    lenders = [private(name, year=2021) for name in forms]
    loans = [row(f"lanovka od {text}", obec) for text in forms.values() for obec in (1, 2, 3)]
    assert set(published("purpose", *lenders, *loans)) == {"Škola", "lanovka od …"}


def test_nor_if_only_the_purposes_name_that_person():
    loans = [private("Fyzická osoba", purpose="půjčka od Nováka", obec=obec) for obec in (1, 2, 3)]
    assert published("purpose", *loans) == ["půjčka od …"] * 3


def test_figures_stay_unless_they_can_point_to_a_person():
    harmless = [
        "2021-2023",
        "2017 - 2022",
        "1 500 000 Kč",
        "3,21-3,49 %",
        "do 31.12.2030",
        "č. 826/24",
        "3M PRIBOR+0,2",
    ]
    personal = [
        "650312/1234",
        "6503121234",
        "650312 123",
        "19-2000145399/0800",
        "777 123 456",
        "99900041",
        "999 00 041",
    ]
    personal += ["12.3.1965", "12. 03. 2001", "12/3/65", "1965-03-12", "12. března 1965", "750101.1234", "777.123.456"]
    rows = [row(f"dům {text}", ZC_URSA=text) for text in harmless + personal]
    expected = [(f"dům {text}", text) for text in harmless] + [("dům …", "…")] * len(personal)
    assert published("purpose, rate_text", *rows) == expected


def test_a_currency_is_free_text_too():
    assert published("currency", *(row(**{"0CURRENCY": text}) for text in ("eur", "Eva", ""))) == ["EUR", "…", None]


def test_rates_and_repeats_come_from_the_text_as_filed():
    rows = [row("lanovka", ZC_URSA="2 % per annum"), row("vlek", ZC_URSA="2 % per annum")]
    with build([bare(*rows)]) as connection:
        found = connection.execute("select purpose, rate_text, rate_pct, is_repeated from fct_loan").fetchall()
    assert found == [("…", "2 % …", 2, False)] * 2


@settings(max_examples=15)
@given(st.lists(st.tuples(st.text("aáčeěkňořůyŽДß", max_size=6), st.text(' .,-/("1', max_size=2)), min_size=1))
def test_no_part_of_an_unknown_word_is_published(parts):
    text = "".join(f"Xa{letters}{gap}" for letters, gap in parts)
    (cells,) = published("purpose, rate_text", row(text, ZC_URSA=text))
    assert not any(character.isalpha() for character in "".join(cells))


def test_the_purposes_of_2023_keep_most_of_their_sense(shared):
    obce = dict(pl.read_parquet(shared / "data/national/register_2023.parquet", columns=["ico", "obec"]).rows())
    register = (shared / "data/loans/FINSZU101_2023012.csv").read_bytes().decode()
    with build([register], obce) as connection:
        filed, kept = (
            connection.execute(
                rf"""select sum(len(regexp_extract_all(purpose, '\pL{{3,}}'))),
                count_if(regexp_matches(purpose, '\pL{{3}}')) from {table}"""
            ).fetchone()
            for table in ("int_loan_rows", "fct_loan")
        )
    print(f"Kept: {kept[0] / filed[0]:.0%} of words, and something of {kept[1] / filed[1]:.0%} of purposes")
    # The three-obce rule alone keeps 78 % of words and something of 98 % of purposes. Own names add to both.
    assert 0.78 <= kept[0] / filed[0] <= 0.88
    assert kept[1] / filed[1] >= 0.98
