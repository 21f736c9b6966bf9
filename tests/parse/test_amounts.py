from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.parse import codes
from pipeline.parse.amounts import parse_amount
from pipeline.parse.columns import read_amounts
from pipeline.parse.delimited import header_codes

halere = st.integers(-(10**18) + 1, 10**18 - 1) | st.integers(-200_000, 200_000)


def through_polars(*texts):
    rows = pl.DataFrame({"ZU_X": list(texts)}).with_row_index("line_number", 2)

    def refuse(cells):
        raise InputError("f.csv", cells["cause"][0], cells["line_number"][0])

    return read_amounts(rows, ["ZU_X"], refuse)["ZU_X"].to_list()


@given(
    halere, st.sampled_from([".", ","]), st.sampled_from(["", " ", "\u00a0", "\u202f"]), st.booleans(), st.booleans()
)
def test_every_spelling_of_an_amount_gives_its_exact_value(amount, mark, space, minus_leads, trims):
    whole, part = divmod(abs(amount), 100)
    text = f"{whole:,}".replace(",", space) + (
        f"{mark}{part:02}".rstrip("0").rstrip(mark) if trims else f"{mark}{part:02}"
    )
    text = f"{text} " if amount >= 0 else f"-{text}" if minus_leads else f"{text}-"
    assert through_polars("1.00 ", text) == [1, Decimal(amount).scaleb(-2)]


@given(st.text("0123456789.,- +eE_x", max_size=9) | st.text(max_size=5))
def test_any_text_gives_the_number_that_its_digits_spell_or_is_refused(text):
    try:
        (value,) = through_polars(text)
    except InputError as error:
        assert str(error).startswith("f.csv, line 2: ZU_X ")
    else:
        assert "".join(filter(str.isdigit, text)).strip("0") == "".join(filter(str.isdigit, str(value))).strip("0")
        assert value == 0 or (value < 0) == ("-" in text or "\u2212" in text)


@given(st.integers(0, 10**12), st.integers(0, 99), st.integers(1, 9), st.sampled_from(" -"))
def test_a_third_decimal_is_never_rounded_away(whole, part, third, sign):
    with pytest.raises(InputError):
        through_polars(f"{whole}.{part:02}{third}{sign}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *[("", "empty"), ("-", "empty"), ("1,234", "ambiguous"), ("1.230", "ambiguous"), ("1,2E+07", "scientific")],
        *[("1234.567", "decimal places"), ("12.V", "not a number"), ("-5-", "not a number"), ("NaN", "not a number")],
        *[("1 23,00", "not a number"), ("1" * 17, "16 digits"), ("٣", "not a number")],
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_amount(text)


def test_grouped_amounts():
    assert list(map(parse_amount, ["1.234,5", "1,234.5", "1.234.567", "\u22121 234,50"])) == [
        1234.5,
        1234.5,
        1234567,
        -1234.5,
    ]


labels = st.text("abčŽ %/.,;", max_size=12)
header_cells = st.sampled_from(
    ["{code}", "{code}:{code}", '"""{label}"""KYF_0003:{code}', '"""""""{label}""""""/BIC/{code}:{code}"']
)


@given(
    st.lists(st.tuples(st.text("ABZ_01", min_size=1, max_size=6).map("ZC_{}".format), labels), min_size=3),
    header_cells,
    st.booleans(),
)
def test_a_header_gives_exactly_its_codes(columns, cell, is_lower):
    line = ";".join(cell.format(code=code, label=label) for code, label in columns)
    assert header_codes(line.lower() if is_lower else line, ";") == [code for code, _ in columns]


def test_codes_get_back_their_leading_zeros():
    assert [codes.ico(text) for text in ("0000254061", "254061", "254 061", "M0064581")] == ["00254061"] * 3 + [
        "M0064581"
    ]
    assert [codes.numeric(4)(text) for text in ("05141", "0")] == ["5141", "0000"]
    assert [codes.account(text) for text in ("68", "-")] == ["068", None]
    with pytest.raises(ValueError, match="not an IČO"):
        codes.ico("2,54E+05")


@given(st.dates().filter(lambda day: day.year >= 1000), st.sampled_from(["%Y-%m-%d", "%d-%m-%Y", "%d.%m.%Y"]))
def test_dates_in_either_order(day, form):
    assert codes.iso_date(day.strftime(form)) == day.isoformat()
    assert codes.iso_date("00000000") is None
