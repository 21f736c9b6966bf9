import gzip
import io

import polars as pl
import pytest

from pipeline.errors import InputError
from pipeline.parse.any_file import parse_file
from pipeline.parse.summary import Summary
from tests.parse.test_lexicons import HEADER, ROW, workbook
from tests.parse.test_loans import bare
from tests.support import write_zip

CODES = b"ZC_VYKAZ;ZC_VTAB;0FISCPER;ZC_ICO;0FUNC_AREA;ZCMMT_ITM;ZU_ROZSCH;ZU_ROZPZM;ZU_ROZKZ\n"
LINE = b"051;000100;2019012;00254061;0000;1111;0.00 ;0.00 ;12.00 \n"
PEOPLE = b"2406P,0,2019,554642,12800\n"


def zipped(members):
    return write_zip(io.BytesIO(), members).getvalue()


FILES = {
    "1300721903.xlsx": (workbook(HEADER, ROW), "lexicon", 12_800),
    "obce_2019.csv": (f"{HEADER}\n{ROW}".encode("cp1250"), "lexicon", 12_800),
    "ucjed.xml": (b"<l><row><ico>254061</ico><druhuj_id>4</druhuj_id></row></l>", "register", "00254061"),
    "OBY02A.csv": (b"IndicatorType,POHL2,CasR,UZ01234596C,Hodnota\n" + PEOPLE, "population", 12_800),
    "table.txt": (CODES + LINE, "budget", 12),
    "FINM.zip": (zipped({"FINM201_2019012.csv": CODES + LINE}), "budget", 12),
}
WRAPPINGS = {
    "gzip": lambda name, content: (f"{name}.gz", gzip.compress(content)),
    "zip": lambda name, content: ("download.zip", zipped({f"data/{name}": content, f"__MACOSX/._{name}": "x"})),
    "both": lambda name, content: ("download.zip", zipped({f"{name}.gz": gzip.compress(content), "readme.txt": "x"})),
}


def parse(folder, content, name="f", expected=None):
    (folder / "f").write_bytes(content)
    return parse_file(folder / "f", name, folder / "out", expected)


@pytest.mark.parametrize("wrapping", WRAPPINGS)
@pytest.mark.parametrize("name", FILES)
def test_a_packed_file_is_read_and_stays_as_it_came(tmp_path, name, wrapping):
    content, source, value = FILES[name]
    outer, packed = WRAPPINGS[wrapping](name, content)
    summary = parse(tmp_path, packed, outer)
    (row,) = pl.read_parquet(tmp_path / "out" / source).rows()
    assert (summary.source, summary.year, value in row) == (source, 2019 if source in "lexicon budget" else None, True)
    assert ((tmp_path / "f").read_bytes(), {path.name for path in tmp_path.iterdir()}) == (packed, {"f", "out"})


@pytest.mark.parametrize(
    ("name", "expected"),
    [("ucjed.xml", ["register"]), ("1300721903.xlsx", ["lexicon", 2019]), ("FINM.zip", ["budget", 2019, 12])],
)
def test_an_expected_file_is_unpacked_too(tmp_path, name, expected):
    assert parse(tmp_path, gzip.compress(FILES[name][0]), f"{name}.gz", Summary(*expected)).rows_kept == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"obce": []}', "is JSON"),
        ('[\n {"kod_obce": 554642, "pocet_obyvatel": 1}]'.encode("utf-16"), "is JSON"),
        (zipped({"a.json": "{}"}), "f, member a.json: is JSON"),
        (zipped({"FINM201_MC_2019012.csv": CODES + LINE, "ROZV1MC.csv": ""}), "holds only city districts"),
        (LINE * 3, "rows of a MONITOR extract without their header"),
        (zipped({"rows.csv": LINE}), "rows of a MONITOR extract without their header"),
        (PEOPLE, "rows of ČSÚ's OBY02A without their header"),
        (zipped({"a.xml": "", "b.xlsx": ""}), r"holds 2 files \('a.xml', 'b.xlsx'\)"),
        (zipped({}), "no file in it"),
        (zipped({"mimetype": "", "content.xml": ""}), "OpenDocument"),
        (b"%PDF-1.7", "is a PDF"),
        (gzip.compress(b""), "is empty"),
        (gzip.compress(CODES + LINE)[:-9], "not a whole gzip file"),
        (gzip.compress(gzip.compress(b"\n" * 20_000_000)), "more than the limit of 16 MiB"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"d.xml": "x"})})})}), "packed more than 3"),
    ],
    ids=range(15),
)
def test_a_refusal_gives_the_true_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        parse(tmp_path, content)


def test_a_gzipped_table_of_city_districts_is_still_known_by_its_name(tmp_path):
    with pytest.raises(InputError, match="city districts"):
        parse(tmp_path, gzip.compress(CODES + LINE), "FINM201_MC_2019012.csv.gz")


@pytest.mark.parametrize(
    "content",
    [
        "<Fin212M><Radek><Paragraf>2212</Paragraf><Polozka>5171</Polozka><Vysledek>5</Vysledek></Radek></Fin212M>",
        "<rozpocet><row><paragraf>2212</paragraf><polozka>5171</polozka><nazev>Opravy</nazev></row></rozpocet>",
        "<data><row><odpa>3113</odpa><polozka>5331</polozka><castka>5</castka></row></data>",
        "Číslo dokladu;Kód akce;Název akce;Název položky;Částka\n190001;100200;Škola;Opravy;500",
        "KOD;NAZEV;STATUS_KOD;POU_KOD;OKRES_KOD;CLENENI_SM_TYP_KOD\n554642;Mariánské Lázně;3;1210;3402;",
        "ico;nazev;druhuj_id;kod_rp;pocob;start_date\n00254061;Mariánské Lázně;4;554642;12800;2019-01-01",
        "polozka;nazev;trida;seskupeni;podseskupeni\n1111;Daň;a;b;c",
        "ZC_UCJED;ZC_ICO;ZC_KRAJ;ZC_NUTS\n1000005;00254061;CZ041;CZ0411",
        "ZC_VYKAZ;0FISCPER;ZC_ICO;ZC_POLVYK;ZU_BEZUO\n003;2019012;00254061;A.;5.00",
    ],
    ids=["FIN 2-12 M", "budget", "ledger in XML", "ledger", "RÚIAN", "register", "items", "units", "cash flow"],
)
def test_a_foreign_file_is_told_which_files_are_ours(tmp_path, content):
    with pytest.raises(
        InputError, match=r"^f: is none of the files that can be loaded: .*FINM.*ucjed.*OBY02A.*lexicon"
    ):
        parse(tmp_path, content.encode())


@pytest.mark.parametrize(
    ("contents", "source", "left_out"),
    [
        ({"rozpocet.csv": CODES + LINE, "uvery.csv": bare({})}, "loans", "rozpocet.csv"),
        ({"FINSZU101_2022012.csv": bare({}), "FINSZU101_2023012.csv": bare({})}, "loans", "FINSZU101_2023012.csv"),
        ({"FINM201.csv": CODES + LINE, "FINSZU101.csv": bare({})}, "budget", "FINSZU101.csv"),
    ],
)
def test_a_member_that_is_not_read_is_named(tmp_path, contents, source, left_out):
    summary = parse(tmp_path, zipped(contents), "mixed.zip")
    assert (summary.source, summary.tables) == (source, [source])
    (warning,) = summary.warnings
    assert warning.startswith(f"mixed.zip: its member {left_out} is left out")


def test_no_loan_register_is_kept_as_an_unknown_table_with_its_names(tmp_path):
    contents = {"FINM201.csv": CODES + LINE, "a.csv": bare({}), "b.csv": bare({})}
    summary = parse(tmp_path, zipped(contents))
    assert (summary.tables, len(summary.warnings)) == (["budget"], 2)
