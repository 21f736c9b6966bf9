import csv
import io
import itertools
from datetime import date
from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.parse.any_file import parse_file
from pipeline.parse.lenders import institution
from pipeline.parse.rates import Evidence, credible_rate, read_rate

ROW = {
    "ZC_VYKAZ": "080", "0FISCPER": "2022012", "ZC_ICO": "00254061", "ZC_PARTP": "45317054", "ZC_NAZPOS": "KB",
    "ZC_URCN": "Ú", "ZC_UCFP": "Škola", "ZC_DATUS": "20200615", "ZC_URSA": "1,5 %", "ZC_TERSPL": "20301231",
    "0CURRENCY": "CZK", "ZU_VYUV": "100.00 ", "ZU_CEUV": "80.50 ", "ZU_SPJUV": "20.00 ", "ZU_ZAPUP": "1.00 ",
}  # fmt: skip
_numbers = itertools.count()


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("loans")

    def read_text(text):
        (folder / "input").write_bytes(text.encode())
        read_text.out = folder / str(next(_numbers))
        parse_file(folder / "input", "loans.csv", read_text.out, None)
        return pl.read_parquet(read_text.out / "loans")

    return read_text


def bare(*changes):
    return "".join(";".join(row) + "\n" for row in [ROW, *((ROW | change).values() for change in changes)])


def quoted(*changes):
    csv.writer(text := io.StringIO(), delimiter=";").writerows([ROW, *((ROW | change).values() for change in changes)])
    return text.getvalue()


@pytest.mark.parametrize("write", [bare, quoted])
@pytest.mark.parametrize(
    "purpose", ['"Pod Duhou" II', 'akce "Voda', '"začátek', "voda; kanalizace", "voda\nplyn", "a;b\nc"]
)
def test_text_keeps_its_quotes_and_separators_and_costs_no_row(read, write, purpose):
    loans = read(write({"ZC_UCFP": purpose}, {}, {"ZC_UCFP": 'konec"'}))
    assert loans["purpose"].to_list() == [purpose.replace("\n", " "), "Škola", 'konec"']
    assert set(loans.select("drawn", "rate_pct", "matures").rows()) == {(Decimal("80.50"), 1.5, date(2030, 12, 31))}


@given(st.lists(st.text('až ";\n', max_size=8), min_size=1, max_size=3), st.sampled_from([bare, quoted]))
def test_no_text_changes_an_amount(read, purposes, write):
    loans = read(write(*({"ZC_UCFP": text, "ZU_CEUV": f"{n}.00 "} for n, text in enumerate(purposes))))
    assert loans["drawn"].to_list() == list(range(len(purposes)))


def test_a_fault_names_its_line_and_never_quotes_the_cell(read):
    others = [{"ZC_ICO": f"{number:08}"} for number in range(1, 200)]
    assert len(read(bare({"ZU_CEUV": "Jan Xaverovský"}, *others))) == 199
    (fault,) = pl.read_parquet(read.out / "faults").rows()
    assert ("00254061" in fault, 2 in fault, "ZU_CEUV" in str(fault), "Xaver" in str(fault)) == (
        True,
        True,
        True,
        False,
    )


@pytest.mark.parametrize("signed", ["20200615.0", "20 200 615", "20\u00a0200\u00a0615", "15.06.2020", "2020-06-15"])
def test_a_register_saved_by_another_program(read, signed):
    loans = read(bare({"ZC_DATUS": signed, "ZC_URCN": "U\u0301", "ZC_UCFP": "\x1bS\u030ckola\x00"}))
    assert loans.select("signed", "kind", "purpose").rows() == [(date(2020, 6, 15), "bank_loan", "Škola")]


def test_a_missing_column_is_named(read):
    with pytest.raises(InputError, match=r"loans\.csv.*no column ZU_CEUV"):
        read(bare({}).replace("ZU_CEUV", "ZU_JINE"))


@pytest.mark.parametrize(
    ("ico", "name", "published"),
    [
        ("45317054", "KB Cheb", "Komerční banka, a.s."),
        ("", "Komerční banka a.s.", "Komerční banka, a.s."),
        ("99900017", "Stavby Duha s.r.o.", "Stavby Duha s.r.o."),
        ("99900017", "Duha Morava, spol. s r.o.", "Duha Morava, spol. s r.o."),
        ("99900017", "DUHA A.S.", "DUHA A.S."),
        ("99900017", "Duha, z. s.", "Duha, z. s."),
        ("99900017", "Duha AG pobočka Cheb", "Duha AG"),
        ("99900017", "Bytové družstvo Duha", "Bytové družstvo Duha"),
        ("99900017", "Svazek měst a obcí Duha", "Svazek měst a obcí Duha"),
        ("99900017", "Stavby Duha s.r.o., jednatel Jan Xaverovský", "Stavby Duha s.r.o."),
        ("99900017", "Jan Xaverovský", None),
        ("99900017", "Jan Xaverovský - jazyková škola", None),
        ("99900017", "Jan Xaverovský, vodovody", None),
        ("99900017", "Xaverovský leasing", None),
        ("99900017", "Jan Xaverovský - sdružení", None),
        ("99900017", "Jan Xaverovský a společnost", None),
        ("99900017", "Jan Xaverovský a s ním Eva", None),
        ("99900017", "A. S. Xaverovský", None),
        ("99900017", "Xaverovský K. S.", None),
        ("99900017", "Jan Banka", None),
        ("99900017", "Ing. Jan Xaverovský - Duha s.r.o.", None),
        ("99900018", "Stavby Xaverovský s.r.o.", None),
        ("00000111", "Stavby Xaverovský s.r.o.", None),
        ("", "Komerční banka, pan Xaverovský", None),
    ],
)
def test_only_a_known_institution_or_a_legal_person_is_named(ico, name, published):
    _, found = institution(ico, name) or (None, None)
    assert found == published


def test_a_register_of_unknown_layout_is_neither_kept_as_it_comes_nor_quoted(read):
    text = bare({"ZC_NAZPOS": "Jan Xaverovský", "ZC_UCFP": "od\nXaverovského"}).replace("ZC_NAZPOS", "ZC_JMENO")
    with pytest.raises(InputError, match="no known table of statement 080") as error:
        read(text)
    assert "Xaver" not in str(error.value)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,85", (1.85, "fixed")),
        ("pevná 2.1 % p.a.", (2.1, "fixed")),
        ("0", (0, "interest_free")),
        ("Bezúročná půjčka", (0, "interest_free")),
        ("1M PRIBOR + 0,45 %", (None, "floating")),
        ("marže 0,9", (None, "floating")),
        ("2,5 % fixní, měsíční splátky", (2.5, "fixed")),
        ("pevná 3,1 % refinancování", (3.1, "fixed")),
        ("nepohyblivá 2 %", (2, "fixed")),
        ("neměnná 2 % po celou dobu, 120 měsíčních splátek", (2, "fixed")),
        ("1,9 %, splátky měsíčně", (1.9, "fixed")),
        ("1,60 (fixní sazba od 3/2020 do 31.3.2023)", (1.6, "fixed")),
        ("tříměsíční sazba + 0,3", (None, "floating")),
        ("1M PRIBOR + pevná odchylka 0,5 %, měsíční splátky", (None, "floating")),
        ("pevná 2 %, potom pohyblivá", (None, "floating")),
        ("FIX 5Y+0,97% p.a.", (None, "unknown")),
        ("fixace na 5", (None, "unknown")),
        ("pevná 1,99 % -0,07 %", (None, "unknown")),
        ("fixace na 5 let 4,2 %", (4.2, "fixed")),
        ("pevná 3,1 % na kanalizaci", (3.1, "fixed")),
        *(
            (text, (None, "unknown"))
            for text in ("bez fixace 5,2 %", "není pevná, 5,2 %", "repo sazba a pevných 0,5 %")
        ),
        *((text, (None, "unknown")) for text in ("pevná 0,5 % měsíčně", "pevná 1 % p.m.", "fixace 1 měsíc 6,5 %")),
        *((text, (None, "unknown")) for text in ("fix 1,5 roku", "fixace do 6.25", "pevná, sankce 10 %")),
        ("0,0185", (None, "unknown")),
        ("185", (None, "unknown")),
        ("1,2-1,9", (None, "unknown")),
        ("", (None, "unknown")),
    ],
)
def test_rates(text, expected):
    assert read_rate(text) == expected


@given(st.integers(30, 2000), st.sampled_from([",", "."]), st.sampled_from(["", "%", " % p.a."]))
def test_a_number_is_a_rate_alone_and_never_after_pribor(hundredths, mark, unit):
    text = f"{hundredths // 100}{mark}{hundredths % 100:02}{unit}"
    assert (read_rate(text), read_rate(f"3M PRIBOR+{text}")) == ((hundredths / 100, "fixed"), (None, "floating"))


@pytest.mark.parametrize(("signed", "paid", "rate"), [(2020, 15, 0.5), (2020, 60, None), (2022, 0, None)])
def test_a_small_number_that_the_row_belies_is_a_margin(signed, paid, rate):
    # Three years of 0.5 % on 1,000 cost 15. In 2022 no bank lent at that rate.
    row = Evidence(True, date(signed, 1, 1), date(2022, 12, 31), Decimal(1000), Decimal(paid))
    assert credible_rate("0,5", row)[0] == rate


@pytest.mark.parametrize(
    ("year", "outstanding", "debtors"),
    [(2021, "67286240436.50", 2681), (2022, "59796565791.34", 2559), (2023, "57644773772.02", 2502)],
)
def test_the_ministrys_registers_add_up(shared, read, year, outstanding, debtors):
    loans = read((shared / f"data/loans/FINSZU101_{year}012.csv").read_bytes().decode())
    obce = pl.read_parquet(shared / "data/national/totals.parquet", columns=["ico"])
    owed = loans.join(obce, "ico", how="semi").filter(pl.col("drawn") > pl.col("repaid"))
    assert ((owed["drawn"] - owed["repaid"]).sum(), owed["ico"].n_unique()) == (Decimal(outstanding), debtors)


@pytest.mark.parametrize(
    ("typed", "published"),
    [
        ("Bytové družstvo Duha, zast. Bohumír Xaverovský", "Bytové družstvo Duha"),
        ("Římskokatolická farnost Duhov - P. Bohumír Xaverovský", "Římskokatolická farnost Duhov"),
        ("Duha s.r.o. zast. Bohumír Xaverovský, Snov a.s.", "Duha s.r.o."),
        ("Duha, družstvo pro stavby (Bohumír Xaverovský)", "Duha, družstvo pro stavby"),
        ("Duha (Snov), spol. s r.o.", None),
        ("Jan Skrytý (postoupeno od Stavby s.r.o.)", None),
        ("Jan Skrytý [Stavby s.r.o.]", None),
        ("Jan Skrytý / Stavby s.r.o.", None),
        ("Jan Skrytý za Stavby s.r.o.", None),
        ("Jan Skrytý OD Stavby s.r.o.", None),
        ("Jan Skrytý pro Stavby s.r.o.", None),
        ("Bytové družstvo Duha za Jana Skrytého", None),
        ("Jan Skrytý 650312/1234 Stavby s.r.o.", None),
        ("Stavby 6503121234 s.r.o.", None),
        ("Jan Skrytý *1.1.75 Stavby s.r.o.", None),
        ("p. Jan Skrytý Stavby s.r.o.", None),
        ("Jan Skrytý původně Stavby s.r.o.", None),
        ("Svazek obcí pro vodovody", "Svazek obcí pro vodovody"),
        ("Bytové družstvo Duha 650312 1234", None),
        ("Spolek Duha 12. 3. 1965", None),
        ("Stavby s.r.o. 650312/1234", "Stavby s.r.o."),
        ("Stavby 2000 s.r.o.", "Stavby 2000 s.r.o."),
        ("Zahrady Odry s.r.o.", "Zahrady Odry s.r.o."),
        ("Spolek pro obnovu Duhova", "Spolek pro obnovu Duhova"),
        ("Bohumír Xaverovský, jednatel Stavby Duha s.r.o.", None),
        ("Bohumír Xaverovský, Stavby Duha s.r.o.", None),
        ("Bohumír Xaverovský (družstvo)", None),
        ("Bohumír Xaverovský, Nadace 12, Duhov", None),
        ("Xaverovská A. S.", None),
    ],
)
def test_a_person_beside_a_legal_form_is_not_named(typed, published):
    assert institution("99900041", typed) == (published and ("99900041", published))
