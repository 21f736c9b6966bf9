"""Opening a published warehouse or a snapshot from Python. Polars is loaded only when a frame is asked for."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.query.reader import Obec, Reader
from pipeline.query.snapshots import find_snapshot
from pipeline.query.tables import Parameters, Row

if TYPE_CHECKING:
    import polars as pl

    from pipeline.query.answers import Comparison, Explanation, Loans, Outlook, Standing, WhatIf

__all__ = ["Obec", "Parameters", "Row", "Warehouse", "open_warehouse"]


def _bound(value: object) -> object:
    if isinstance(value, list | tuple):
        return [_bound(item) for item in value]
    return value.ico if isinstance(value, Obec) else value


class Warehouse(Reader):
    """A read-only connection. Wherever it takes an obec, a name, IČO or code does as well."""

    def _obec(self, obec: Obec | str) -> Obec:
        return obec if isinstance(obec, Obec) else self.find_obec(str(obec))

    def frame(self, query: str, /, **parameters: object) -> pl.DataFrame:
        """The result of SQL or of a named query. Values are bound, and money stays exact."""
        import polars as pl

        from pipeline.query.queries import resolve

        given = {name: _bound(value) for name, value in parameters.items()}
        try:
            sql, values = resolve(self, query, given)
            return pl.DataFrame(self.connection.sql(sql, params=values or None))
        except duckdb.Error as error:
            raise ObceError(str(error)) from None

    def explain(self, obec: Obec | str, indicator: str, year: int | None = None) -> Explanation:
        """A value, traced to its facts, their items and accounts, and the files."""
        from pipeline.query.explanation import explain

        return explain(self, self._obec(obec), indicator, year)

    def compare(
        self, obce: Iterable[Obec | str], years: Iterable[int] | int | None = None, narrow: bool = False
    ) -> Comparison:
        """Obce side by side, by rank points. By default in the latest year that all of them filed."""
        from pipeline.query.rank_points import compare

        chosen = list(dict.fromkeys(map(self._obec, [obce] if isinstance(obce, str) else obce)))
        return compare(self, chosen, [years] if isinstance(years, int) else list(years or ()), narrow)

    def standing(self, obec: Obec | str, year: int | None = None) -> Standing:
        """The one word for how it stands, and its loan ceiling over 15 years at 5 %. By default in its latest year."""
        from pipeline.query.assessments import Assessor
        from pipeline.query.frames import standing_answer

        found = self._obec(obec)
        return standing_answer(found, Assessor(self).assess_one(found.ico, self.filed_year(found, year)))

    def what_if(
        self,
        obec: Obec | str,
        loan: Decimal | float | str = 0,
        term: int = 15,
        rate: Decimal | float = 5,
        year: int | None = None,
    ) -> WhatIf:
        """The debt lights after a loan in CZK, over `term` years at `rate` %, and the ceiling for such a loan."""
        from pipeline.finance.loans import Loan
        from pipeline.query.frames import what_if_answer
        from pipeline.query.what_if import read_what_if

        return what_if_answer(read_what_if(self, self._obec(obec), Loan.checked(loan, term, rate), year))

    def loans(self, obec: Obec | str, year: int | None = None) -> Loans:
        """Its loans, their rates against peers', and the schedule. By default from the latest register."""
        from pipeline.query.frames import loans_answer
        from pipeline.query.loans import read_loan_book

        found = self._obec(obec)
        return loans_answer(found, read_loan_book(self, found, year))

    def outlook(
        self,
        obec: Obec | str,
        plan: str | os.PathLike[str] | Mapping[str, object] | None = None,
        year: int | None = None,
    ) -> Outlook:
        """The running year and five more, or the five after `year` as they looked then.

        `plan` is a YAML file of the council's choices, or the same as a dictionary.
        """
        from pipeline.query.frames import outlook_answer
        from pipeline.query.outlook import read_outlook

        return outlook_answer(read_outlook(self, self._obec(obec), plan, year))


def open_warehouse(path: str | os.PathLike[str] | None = None) -> Warehouse:
    """Open a warehouse file, a snapshot, or the warehouse of a data folder: by default $OBCE_DATA_DIR, else ./data."""
    given = Path(path).expanduser() if path else None
    found = given and (find_snapshot(given) or (given if given.is_file() else None))
    file = found or DataFolder.at(path).warehouse
    if not file.exists():
        raise ObceError(f"There is no warehouse at {file}. Run `obce refresh`, or `obce demo` for fictional data.")
    return Warehouse(file)
