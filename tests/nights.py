"""A small country with a long history, for tests that refresh one data folder again and again."""

import shutil
import time
from contextlib import contextmanager
from types import SimpleNamespace

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import read_json, write_json
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests.server import serve
from tests.support import edit_zip, filing, loan, obce, unit

YEARS, OBCE_COUNT = range(2010, 2024), 12
FIRST = "00000001"
PERSON = "Bohumír Xaverovský"
LEXICON = "Kód obce;Název obce;Typ obce;Počet obyvatel\n500001;Nová;městys;250\n"
LOANS = {
    2: [loan(146_100), loan(50, rate="1M PRIBOR + 0,5 %", matures="20221231")],
    3: [
        loan(70, lender_ico="00000111", lender=f"Ing. {PERSON}", kind="Z", purpose=PERSON, rate="dle p. Xaverovského"),
        # A sole trader has a real IČO.
        loan(30, lender_ico="99900041", lender=f"{PERSON} - jazyková škola", kind="Z", matures="20201231"),
        loan(10, purpose="splacení dluhu Bohumíru Xaverovskému", lender="BAJNA BANKA", currency="EUR"),
    ],
    4: [loan(20, repaid=21), loan(5, matures="99991231"), loan(7), loan(7)],
    5: [loan(100, agreed=5000, signed="20210301", matures="20400101")],
}

RESTATED_YEAR, SHRUNK_YEAR = 2017, 2016
FAULTS = {
    2010: (lambda path: path.write_bytes(path.read_bytes()[:300]), "cut short"),
    2011: (lambda path: path.write_text("<!DOCTYPE html><html>Údržba</html>"), "is an HTML page"),
    2012: (
        lambda path: edit_zip(path, b"1007.00 ", b"1OO7.00 "),
        "FINM201.csv, line 2: ZU_ROZKZ '1OO7.00 ' is not a number",
    ),
    2013: (
        lambda path: edit_zip(path, b"ZU_ROZKZ", b"ZU_JINE"),
        "the layout has changed: the header has no column ZU_ROZKZ",
    ),
    2014: (lambda path: edit_zip(path, b";2014012;", b";2014009;"), "holds period 2014-09, where 2014-12 is expected"),
    2015: (lambda path: path.unlink(), "has vanished from the source"),
    SHRUNK_YEAR: (lambda path: None, "lost most of its obce: the budget table has 5 of the 12 held"),
}
"""Of the second night, by year: what spoils its budget, and what is said of that."""


def write_year(root, year, extra=0, count=OBCE_COUNT):
    """Obec 1 has revenue of 1,000 and, before `extra`, a current ratio of exactly 1."""
    others = [
        filing(
            n,
            tax=900 + n * year % 177,
            running=500 + n * 17,
            investment=n * year % 313,
            loan=n * year % 700,
            cash=90 * n,
            buildings=4000,
            payables=40,
            loans=LOANS.get(n, ()),
        )
        for n in range(2, count + 1)
    ]
    write_period(
        root, year, 12, [filing(1, tax=1000 + extra, running=1000, buildings=9000, cash=50, payables=50), *others]
    )


def budget(root, year):
    return mirror_path(root, Slot("budget", year, 12))


@contextmanager
def served_copy(original, folder):
    """A copy of a refreshed data folder, and a server with its mirror."""
    shutil.copytree(original, folder)
    # As if it had been built here, so that its finished build can be published again without another.
    record = folder / "work/database/build.json"
    write_json(record, read_json(record) | {"place": str(folder)})
    with serve(folder / "mirror") as server:
        yield SimpleNamespace(folder=folder, mirror=server.root, server=server, file=folder / "warehouse/obce.duckdb")


def refresh(folder, server, *more, **options):
    return obce("refresh", "--source", server.url, "--data-dir", folder, "--keep-snapshots", 1, *more, **options)


def wait_for(condition, process=None):
    while not condition():
        assert not process or process.poll() is None, "the refresh ended before the moment that the test waits for"
        time.sleep(0.005)


def revenue(folder):
    with open_warehouse(folder) as warehouse:
        query = "select year, total_revenue from fct_statement where ico = ?"
        return dict(warehouse.connection.execute(query, [FIRST]).fetchall())


def write_mirror(root):
    write_lists(root, [unit(n) for n in range(1, OBCE_COUNT + 1)])
    for year in YEARS:
        write_year(root, year)
