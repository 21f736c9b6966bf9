"""Writing filings and units as MONITOR and ČSÚ publish them, with the quirks of each era."""

import csv
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from pipeline.core.catalog import DECEMBER, FIRST_LOAN_YEAR, LOANS, Slot
from pipeline.core.seeds import seed_rows
from pipeline.demo.chart import BALANCE_LINES, INCOME_LINES, ITEMS, PARAGRAPHS
from pipeline.demo.filings import Amounts, Filing, Unit

Line = tuple[str, str, tuple[str, ...], tuple[int, ...]]
"""An IČO, the table of the statement, the codes and the amounts."""

_PLAN = "ZU_ROZSCH ZU_ROZPZM ZU_ROZKZ"
_ITEM_COLUMNS = f"0CI_TYPE 0FUNC_AREA ZCMMT_ITM {_PLAN}"
_INTERNAL = {"4134", "5345"}
_RECAPITULATION = {"4010": "1", "4020": "2", "4030": "3", "4200": "1234", "4430": "56"}


def _amount(halere: int) -> str:
    return f"{abs(halere) // 100}.{abs(halere) % 100:02}{'-' if halere < 0 else ' '}"


def _member(form: str, columns: str, lines: Iterable[Line], year: int, month: int) -> bytes:
    codes = ["ZC_VYKAZ", "ZC_VTAB", "0FISCPER", "ZC_UCJED", "ZC_ICO", *columns.split()]
    header = ";".join(f'"""Sloupec"""{code}:{code}' if year >= 2022 else f"{code}:{code}" for code in codes)
    rows = [
        ";".join((form, part, f"{year}{month:03}", f"10{ico}", ico.zfill(10 if year <= 2012 else 8), *keys))
        + "".join(f";{_amount(amount)}" for amount in amounts)
        for ico, part, keys, amounts in lines
    ]
    if year >= 2021:
        blanks = ("0.00 " if code.startswith("ZU_") else "" for code in codes[1:-1])
        rows.append(";".join(("ZZZ", *blanks, _amount(100 * len(rows)))))
    text = "\n".join((header, *rows, "\x1a" if year <= 2012 else ""))
    return text.encode("utf-8-sig" if year >= 2026 else "utf-8")


def _total(amounts: Iterable[Amounts]) -> tuple[int, ...]:
    return tuple(map(sum, zip((0, 0, 0), *amounts, strict=True)))


def _budget_tables(filings: list[Filing], year: int) -> dict[str, tuple[str, str, list[Line]]]:
    items: list[Line] = []
    financing: list[Line] = []
    recapitulation: list[Line] = []
    for filing in filings:
        budget, ico = filing.budget or {}, filing.ico
        for (paragraph, item), amounts in budget.items():
            if item < "8" or year >= 2026:
                part = "000200" if item >= "5" and year < 2026 else "000100"
                items.append((ico, part, ("3" if item >= "5" else "2", paragraph, item), amounts))
            else:
                financing.append((ico, "000300", (item,), amounts))
        if filing.budget is not None:
            totals = {
                line: _total(a for (_, item), a in budget.items() if item[0] in classes and item not in _INTERNAL)
                for line, classes in (_RECAPITULATION | {"8000": "8"}).items()
            }
            totals["4440"] = tuple(got - spent for got, spent in zip(totals["4200"], totals["4430"], strict=True))
            financing.append((ico, "000300", ("8000",), totals.pop("8000")))
            recapitulation += [(ico, "000400", (line,), amounts) for line, amounts in totals.items()]
    if year >= 2026:
        return {"FINM01_UJ": ("063", _ITEM_COLUMNS, items)}
    return {
        "FINM201": ("051", _ITEM_COLUMNS, items),
        "FINM202": ("051", f"ZC_POLVYK {_PLAN}", financing),
        "FINM203": ("051", f"ZC_POLVYK {_PLAN}", recapitulation),
    }


def _balance_lines(filing: Filing, year: int) -> Iterator[Line]:
    if filing.balance is None:
        return
    sheet = {lines[year <= 2011]: filing.balance.get(account, 0) for account, lines in BALANCE_LINES.items()}
    assets = sum(amount for line, amount in sheet.items() if line < "C")
    sheet["C.I.1."] = assets - filing.worn - sum(amount for line, amount in sheet.items() if line >= "D")
    parents = {line[: end + 1] for line in sheet for end, mark in enumerate(line[:-1]) if mark == "."}
    totals = {parent: sum(amount for line, amount in sheet.items() if line.startswith(parent)) for parent in parents}
    # Before 2012 the files give the account that the line has in the later layout.
    accounts = {lines[0]: account for account, lines in BALANCE_LINES.items()}
    for line, amount in sorted((sheet | totals | {"AKTIVA": assets, "PASIVA": assets - filing.worn}).items()):
        worn = filing.worn if line in ("AKTIVA", "A.", "A.II.", "A.II.3.") else 0
        amounts = (amount, worn, amount - worn, 0) if line < "C" else (0, 0, amount, 0)
        yield filing.ico, "000100", (line, accounts.get(line, "-")), amounts


def _balance_tables(filings: list[Filing], year: int) -> dict[str, tuple[str, str, list[Line]]]:
    columns = "ZC_POLVYK ZC_SYNUC ZU_AOBTTO ZU_AOKORR ZU_AONET ZU_MONET"
    lines = [line for filing in filings for line in _balance_lines(filing, year)]
    if year <= 2012:
        return {"ROZV": ("001", columns, lines)}
    return {
        "ROZV1": ("001", columns, [line for line in lines if line[2][0] < "C"]),
        "ROZV2": ("001", columns, [line for line in lines if line[2][0] >= "C"]),
    }


def _income_tables(filings: list[Filing]) -> dict[str, tuple[str, str, list[Line]]]:
    lines: list[Line] = [
        (filing.ico, "000100", (line, account), (filing.income.get(account, 0), 0, 0, 0))
        for filing in filings
        if filing.income is not None
        for account, (line, _) in INCOME_LINES.items()
    ]
    return {"VYKZZ": ("002", "ZC_POLVYK ZC_SYNUC ZU_HLCIBO ZU_HCINBO ZU_HLCIN ZU_HOSCIN", lines)}


def _loan_tables(filings: list[Filing]) -> dict[str, tuple[str, str, list[Line]]]:
    columns = (
        "ZC_PARTP ZC_NAZPOS ZC_URCN ZC_UCFP ZC_URSA ZC_DATUS ZC_TERSPL 0CURRENCY ZU_VYUV ZU_CEUV ZU_SPJUV ZU_ZAPUP"
    )
    lines: list[Line] = [
        (filing.ico, "000100", (*loan[:7], loan.currency), loan[7:11]) for filing in filings for loan in filing.loans
    ]
    return {"FINSZU101": ("080", columns, lines)}


def mirror_path(root: Path, slot: Slot) -> Path:
    path = root / slot.addresses()[0].path
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def write_period(root: Path, year: int, month: int, filings: list[Filing]) -> None:
    """The archives of one period. The same filings always give the same bytes."""
    statements = {
        "budget": _budget_tables(filings, year),
        "balance": _balance_tables(filings, year),
        "income": _income_tables(filings),
    }
    if year >= FIRST_LOAN_YEAR and month == DECEMBER and any(filing.loans for filing in filings):
        statements[LOANS] = _loan_tables(filings)
    for statement, tables in statements.items():
        with zipfile.ZipFile(mirror_path(root, Slot(statement, year, month)), "w") as archive:
            for name, (form, columns, lines) in tables.items():
                entry = zipfile.ZipInfo(f"{name}_{year}{month:03}.csv" if year > 2012 else f"{name}.csv")
                archive.writestr(entry, _member(form, columns, lines, year, month), zipfile.ZIP_DEFLATED)


def _write_xml(root: Path, source: str, records: Iterable[dict[str, object]]) -> None:
    path, always = mirror_path(root, Slot(source)), {"start_date": "1900-01-01", "end_date": "9999-12-31"}
    with path.open("w", encoding="utf-8") as file:
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{path.stem}>\n')
        for record in records:
            fields = "".join(f"<{name}>{escape(str(value))}</{name}>" for name, value in (always | record).items())
            file.write(f"<row>{fields}</row>\n")
        file.write(f"</{path.stem}>\n")


def _line_records() -> Iterator[dict[str, object]]:
    for account, (line, old_line, name) in BALANCE_LINES.items():
        record: dict[str, object] = {"vykaz": 1, "vtab": 100, "polvyk_nazev": name, "synuc": account}
        yield record | {"polvyk": line, "start_date": "2012-01-01"}
        yield record | {"polvyk": old_line, "end_date": "2011-12-31"}
    for total in [
        "AKTIVA",
        "PASIVA",
        "A.",
        "A.II.",
        "A.III.",
        "B.",
        "B.II.",
        "B.III.",
        "B.IV.",
        "C.",
        "C.I.",
        "D.",
        "D.II.",
        "D.III.",
        "D.IV.",
    ]:
        yield {"vykaz": 1, "vtab": 100, "polvyk": total, "polvyk_nazev": f"Součet {total}", "synuc": "-"}
    for account, (line, name) in INCOME_LINES.items():
        yield {"vykaz": 2, "vtab": 100, "polvyk": line, "polvyk_nazev": name, "synuc": account}


def write_lists(root: Path, units: list[Unit]) -> None:
    """The four code lists and ČSÚ's population."""
    register: Iterable[dict[str, object]] = (
        {
            "ico": unit.ico,
            "nazev": unit.name if unit.founder else f"Obec {unit.name}",
            "obec": unit.name,
            "druhuj_id": 7 if unit.founder else 4,
            "poddruhuj_id": "" if unit.founder else unit.subkind,
            "zuj_id": unit.obec_code,
            "nuts_id": unit.okres_code,
            "zrizovatel_ico": unit.founder or "Chybí",
        }
        for unit in units
    )
    _write_xml(root, "register", register)
    _write_xml(root, "items", ({"polozka": item, "nazev": name} for item, name in ITEMS.items()))
    _write_xml(root, "paragraphs", ({"paragraf": p, "nazev": n, "oddil": s} for p, (n, s) in PARAGRAPHS.items()))
    _write_xml(root, "lines", _line_records())
    okresy = {row["okres_code"]: row["okres"] for row in seed_rows("okresy")}
    with mirror_path(root, Slot("population")).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n")
        writer.writerow(["IndicatorType", "POHL2", "Roky", "CasR", "Všechna území", "UZ01234596C", "Hodnota"])
        writer.writerows(
            ["2406P", 0, year, year, f"{unit.name} (okr. {okresy[unit.okres_code]})", unit.obec_code, people]
            for unit in units
            for year, people in unit.population.items()
        )
