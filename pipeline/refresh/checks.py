"""The checks that need more than the file itself: the register, and the file's predecessor."""

import polars as pl

from pipeline.core.catalog import LOANS, Slot
from pipeline.core.folder import DataFolder
from pipeline.core.text import counted
from pipeline.errors import InputError
from pipeline.fetch.raw import held_slots, tables_in_use
from pipeline.parse.cache import Parsed, parsed_version
from pipeline.parse.code_lists import IS_ORGANISATION
from pipeline.parse.filers import held_members, members_of, only_obce, registered_obce
from pipeline.parse.layouts import FACT_TABLES, FAULTS, FILERS

_MOST_FAULTY_PCT = 1
_STEADY_TABLES = ("budget", "assets", "liabilities", "income", LOANS)
"""Those whose count of obce is steady. Early in a year, many obce have no financing yet."""


def _scan(parsed: Parsed, table: str) -> pl.LazyFrame:
    return pl.scan_parquet(parsed.files(table), glob=False)


def has_same_rows(old: Parsed, new: Parsed) -> bool:
    """In any order. The rows themselves are compared, since a wrong yes would hide a restatement."""
    if (old.summary.tables, old.summary.rows_kept) != (new.summary.tables, new.summary.rows_kept):
        return False
    for table in [*new.summary.tables, FILERS, FAULTS]:
        if not old.files(table) and not new.files(table):
            continue
        if not old.files(table) or not new.files(table):
            return False
        old_rows = _scan(old, table).collect()
        new_rows = _scan(new, table).collect()
        # Sorting is the slow part, and a file that was only packed again has kept its order.
        if not old_rows.equals(new_rows) and not old_rows.sort(pl.all()).equals(new_rows.sort(pl.all())):
            return False
    return True


def _first_column(rows: pl.LazyFrame) -> set[str]:
    return set(rows.select(pl.first().unique()).collect().to_series())


def _obec_of_each_unit(folder: DataFolder, source: str) -> dict[str, str] | None:
    """The units whose rows the warehouse uses: obce, and in the balance sheet their organisations."""
    obce = registered_obce(folder)
    if obce is None:
        return None
    obec_of = {}
    if source == "balance":
        register = parsed_version(folder, tables_in_use(folder, Slot("register"))["register"])
        founded = _scan(register, "register").filter(IS_ORGANISATION, pl.col("founder_ico").is_in(list(obce)))
        obec_of = dict(founded.select("ico", "founder_ico").collect().iter_rows())
    return obec_of | {ico: ico for ico in obce}


def _first_fault(faults: pl.DataFrame, file: str, verdict: str) -> InputError:
    first = faults.row(0, named=True)
    place = f"{file}, member {first['member']}" if first["member"].lower().endswith(".csv") else file
    return InputError(place, f"{first['cause']}; {verdict}", first["line_number"])


def check_faulty_rows(folder: DataFolder, new: Parsed, file: str, strict: bool) -> str | None:
    """Refuse a file with too many faulty rows. For one with few, a notice if they matter."""
    if not new.files(FAULTS):
        return None
    faults = _scan(new, FAULTS).collect()
    if strict:
        raise _first_fault(faults, file, "--strict refuses any fault")
    filers = _first_column(_scan(new, FILERS).select("ico"))
    obec_of = _obec_of_each_unit(folder, new.summary.source)
    if not obec_of:
        # Without the register, every unit counts as an obec.
        obec_of = {ico: ico for ico in filers | set(faults["ico"].drop_nulls())}
    # A fault without an IČO is that of a whole member.
    relevant = faults.filter(pl.col("ico").is_null() | pl.col("ico").is_in(list(obec_of)))
    harmful = relevant.filter(pl.col("table_name").is_in(FACT_TABLES) & ~pl.col("is_settled"))
    harmed = {obec_of[ico] for ico in harmful["ico"]}
    obce = {obec_of[ico] for ico in filers if ico in obec_of} | harmed
    if 100 * len(harmed) > _MOST_FAULTY_PCT * len(obce):
        verdict = f"that is faulty rows for {len(harmed):,} of {len(obce):,} obce, over {_MOST_FAULTY_PCT} %"
        raise _first_fault(harmful, file, verdict)
    if relevant.is_empty():
        return None
    effect = f"rows of {counted(len(harmed), 'obec', 'obce')} are set aside" if harmed else "no fact is affected"
    count = counted(relevant.n_unique(["member", "line_number"]), "fault")
    verdict = f"{count} in all, and {effect}; see fct_data_issue"
    return str(_first_fault(harmful if harmed else relevant, file, verdict))


def _refuse_few_obce(folder: DataFolder, new: Parsed, file: str, table: str) -> None:
    """For a table that its period does not have yet. The last period that has it stands in for a predecessor."""
    earlier = [slot for slot in held_slots(folder, new.slot.source) if slot.period < new.slot.period]
    for slot in reversed(earlier):
        if version := tables_in_use(folder, slot).get(table):
            before = only_obce(folder, held_members(folder, version, table))
            now = only_obce(folder, members_of(new, table))
            if 2 * len(now) < len(before):
                cause = f"lacks most obce: the {table} table has {len(now):,}, and {slot.period} has {len(before):,}"
                raise InputError(file, f"{cause}; if that is intended, add --allow-shrink")
            return


def refuse_shrink(folder: DataFolder, new: Parsed, file: str, by_hand: bool) -> None:
    """Refuse a file that lacks a table of its predecessor, or more than half of a table's obce or codes."""
    is_statement = bool(new.summary.month)
    held = tables_in_use(folder, new.slot)
    for table in new.summary.tables:
        if table in _STEADY_TABLES and table not in held:
            _refuse_few_obce(folder, new, file, table)
    for table, version in held.items():
        if is_statement and table not in FACT_TABLES:
            continue
        if table not in new.summary.tables:
            if by_hand:
                continue  # A file loaded by hand replaces only the tables that it has.
            if version.provenance.by_hand:
                continue  # The table was loaded by hand, so the source's file need not have it.
            cause = f"the layout has changed: it lacks the {table} table of the file before it"
            raise InputError(file, f"{cause}; if that is intended, add --allow-shrink")
        before = held_members(folder, version, table)
        if is_statement:
            before = only_obce(folder, before)
        kept = before & members_of(new, table)
        if 2 * len(kept) < len(before):
            what = "codes" if table in ("items", "paragraphs", "lines") else "obce"
            cause = f"lost most of its {what}: the {table} table has {len(kept)} of the {len(before)} held"
            raise InputError(file, f"{cause}; if that is intended, add --allow-shrink")
