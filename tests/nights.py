"""A small country with a long history, for tests that refresh one data folder again and again."""

import time

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests.support import filing, loan, obce, unit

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
