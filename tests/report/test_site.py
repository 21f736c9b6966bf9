"""The site as a mayor and an analyst meet it."""

import csv
import re
import threading
from decimal import Decimal
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe

from pipeline.parse.typed.amounts import parse_typed_amount
from tests.report.calculator import compare_with_what_if, crowns, try_loan, whole
from tests.support import call, one, succeed

PHONE = {"width": 360, "height": 640}


@pytest.fixture
def address(demo_site):
    """Under a path, as many static hosts serve a site."""
    handler = partial(SimpleHTTPRequestHandler, directory=demo_site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{demo_site.name}/"
        server.shutdown()


def cells(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def test_on_a_phone_a_mayor_finds_the_obec_tries_a_loan_and_gets_the_workbook(page, address, demo, tmp_path):
    page.set_viewport_size(PHONE)
    page.goto(address)
    page.fill("#search", "bajkov")
    for found in (page.locator("#search"), page.locator("#rows a").first):
        box = found.bounding_box()
        assert box["y"] + box["height"] < PHONE["height"]
    assert page.evaluate("scrollY") == 0
    page.press("#search", "Enter")
    page.wait_for_url("**/obec/*")
    assert page.inner_text("h1") == "Bájkov"

    page.click("#links >> text=Vyzkoušet úvěr")
    # A tenth of the loan, and 4.5 % of all of it. In the last year the interest is on that tenth alone.
    _, payment, *_ = try_loan(page, "2 mil. Kč", 10, "4,5")
    assert crowns(payment) == [290_000, 200_000, 90_000, 209_000]
    faults = Axe().run(page).response["violations"]
    assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == []

    with page.expect_download() as download:
        page.click("#links >> text=Střednědobý výhled")
    download.value.save_as(tmp_path / "site.xlsx")
    succeed(call("outlook", "Bájkov", "--out", tmp_path / "command.xlsx", "--warehouse", demo.path))
    assert cells(tmp_path / "site.xlsx") == cells(tmp_path / "command.xlsx")


def test_the_calculator_agrees_with_what_if_for_random_terms_and_rates(page, demo, demo_site):
    obce = demo.rows(
        """select min(ico) as ico from fct_standing where year = 2025 and loan_ceiling > 0
        group by ceiling_reason, undrawn > 0 order by 1"""
    )
    verdicts = [compare_with_what_if(page, demo, demo_site, row["ico"], loans=8) for row in obce]
    assert {True, False} <= set().union(*verdicts)


def test_the_calculator_reads_an_amount_as_the_commands_do_or_says_that_it_cannot(page, demo_site):
    page.goto((demo_site / "obec/99000002.html").as_uri())
    for text in (
        "5 000 000,- Kč",
        "12,345 mil.",
        "1.5 mil",
        "250 tis",
        "0,05 mld",
        "5000000,50",
        "500 tisíc",
        "5.000.000",
    ):
        assert crowns(try_loan(page, text, 15, 5)[0])[0] == whole(parse_typed_amount(text))
    for text in ("1.500 mil", "12,345", "5 eur", "-5", "5 00", "5 constructor"):
        assert try_loan(page, text, 15, 5) == ["Částku napište třeba jako 5 000 000 nebo 5,5 mil."]
    assert "celé číslo" in try_loan(page, "5 mil", "7,5", 5)[0]
    assert "od 0 do 100" in try_loan(page, "5 mil", 15, "101")[0]
    assert "na 15 let s úrokem 5\u00a0%" in try_loan(page, "5 mil", "180 měsíců", 5)[0]
    for loan, doubt in (
        (("5 mil", 15, "0,045"), "toto je 0,045"),
        (("5 mil", 15, "45 p.a."), "toto je 45"),
        (("30", 15, 5), "toto je 30"),
        (("100 tis", 60, 5), "toto je 60 let. Myslíte-li měsíce, napište 5."),
    ):
        assert doubt in try_loan(page, *loan)[1]
        assert page.locator(".answer.green").count() == 0
    assert "Ponechte si proto od stropu odstup" in try_loan(page, "100 tis", 15, 5)[-1]


def test_the_search_takes_a_name_as_people_write_it(page, demo_site):
    page.goto((demo_site / "index.html").as_uri())
    for typed in ("obec Smyšlov", "Statutární město smyslov", "CZ99000001", "IČO 99000001", "Smyšlov Pardubice"):
        page.fill("#search", typed)
        assert page.locator("#rows a").first.inner_text() == "Smyšlov"
    page.fill("#search", "xyz")
    assert "Zkuste" in page.inner_text("#count")


def test_the_first_page_has_the_search_then_the_map_the_warnings_and_the_methods(page, demo_site):
    page.goto((demo_site / "index.html").as_uri())
    page.wait_for_selector("#map .tile")
    parts = ["#search", "#map", "#early-warnings", "main a[href='methods.html']"]
    tops = [page.locator(part).bounding_box()["y"] for part in parts]
    assert tops == sorted(tops)


def test_a_filtered_table_is_saved_for_czech_excel(page, demo, demo_site):
    page.goto((demo_site / "index.html").as_uri())
    page.click("#filters summary")
    page.select_option("#standing", "sound")
    with page.expect_download() as saved:
        page.click("#save")
    with saved.value.path().open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, delimiter=";"))[1:]
    expected = demo.rows(
        """select ico, round(debt_per_capita, 2) as debt from obec_year join fct_standing using (ico, year)
        join fct_latest_period using (ico, year) where year >= 2024 and standing = 'sound'"""
    )
    assert len(rows) > 100 and {row[3] for row in rows} == {"2024", "2025"}  # It has late filers.
    assert {row[0]: float(row[8].replace(",", ".")) for row in rows} == {row["ico"]: row["debt"] for row in expected}


def test_the_downloads_hold_the_warehouses_figures(demo, demo_site):
    expected = one(demo, "select debt_rule_pct from obec_year where ico = '99000001' and year = 2025")
    with (demo_site / "data/obec_year.csv").open(encoding="utf-8", newline="") as file:
        rows = {(row["ico"], row["year"]): row for row in csv.DictReader(file)}
    assert len(rows) == one(demo, "select count(*) from obec_year")
    assert float(rows["99000001", "2025"]["debt_rule_pct"]) == pytest.approx(expected, abs=5e-5)
    assert rows["99000001", "2016"]["debt_rule_pct"] == ""

    book = openpyxl.load_workbook(demo_site / "data/obec_year.xlsx", read_only=True)
    header, first = book.active.iter_rows(max_row=2, values_only=True)
    assert (list(header), first[0], book.active.max_row) == (list(rows["99000001", "2016"]), "99000001", len(rows) + 1)
    book.close()

    with (demo_site / "obec/99000001.csv").open(encoding="utf-8-sig", newline="") as file:
        figures = {row[0]: row[1:] for row in csv.reader(file, delimiter=";") if row}
    debts = demo.rows("select debt from fct_statement where ico = '99000001' order by year")
    assert [Decimal(cell.replace(",", ".")) for cell in figures["Dluh"]] == [row["debt"] for row in debts]
    assert figures["Pravidlo rozpočtové odpovědnosti (%)"][0] == ""
    dictionary = (demo_site / "dictionary.html").read_text(encoding="utf-8")
    assert all(f"<h2>{table}</h2>" in dictionary for table in demo.tables)


def test_every_link_inside_the_site_leads_to_a_file(demo_site):
    for page in [*demo_site.glob("*.html"), demo_site / "obec/99000001.html"]:
        links = [urlsplit(link) for link in re.findall(r'(?:href|src)="([^"]*)"', page.read_text(encoding="utf-8"))]
        paths = [page.parent / unquote(link.path) for link in links if link.path and not link.scheme]
        assert len(paths) > 6
        assert [path for path in paths if not path.is_file()] == []


def test_figures_that_cannot_be_loaded_are_not_replaced_by_older_ones_and_are_asked_for_again(browser, address):
    page = browser.new_page()  # The fixture `page` fails on any error in the console.
    page.goto(address)
    page.wait_for_selector("#legend span")
    page.route("**/parts/*", lambda route: route.abort())
    page.select_option("#layer", "debt_per_capita")
    assert "nepodařilo načíst" in page.inner_text("#map [role=alert]")
    assert page.inner_text("#legend") == ""
    page.unroute("**/parts/*")
    page.select_option("#layer", "standing")
    page.select_option("#layer", "debt_per_capita")
    page.wait_for_selector("#legend .step-4")

    page.route("**/parts/*", lambda route: route.abort())
    page.goto(f"{address}compare.html#99000001")
    assert "nepodařilo načíst" in page.inner_text("#panels [role=alert]")
    page.close()
