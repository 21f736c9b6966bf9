"""What MONITOR and ČSÚ publish, and where."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date

MONITOR = "https://monitor.statnipokladna.gov.cz"
CSU = "https://data.csu.gov.cz"
ATTRIBUTION = "Source: Ministerstvo financí ČR (MONITOR) and Český statistický úřad. Neither endorses this work."
TERMS = f"{MONITOR}/datovy-katalog/licence"

FIRST_YEAR = 2010
DECEMBER = 12
_NEW_FORMAT_YEAR = 2026

STATEMENTS = {"budget": ("FinM", "FINM"), "balance": ("Rozvaha", "ROZV"), "income": ("ZiskZtraty", "VYKZZ")}
"""Each with its folder at MONITOR, and the end of its archives' names."""
REFERENCES = {
    "register": (MONITOR, "data/xml/ucjed.xml"),
    "items": (MONITOR, "data/xml/polozka.xml"),
    "paragraphs": (MONITOR, "data/xml/paragraf.xml"),
    "lines": (MONITOR, "data/xml/polvyk.xml"),
    "population": (CSU, "opendata/sady/OBY02A/distribuce/csv"),
}
LEXICON = "lexicon"
LOANS = "loans"
FIRST_LOAN_YEAR = 2021
SOURCES = (*REFERENCES, LEXICON, *STATEMENTS, LOANS)
"""The register comes first, because it says who the obce in the statements are."""


def is_url(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))


def all_years() -> range:
    """Up to next year, so that a daemon started in December still serves in January."""
    return range(FIRST_YEAR, date.today().year + 2)


def last_day(year: int, month: int) -> date:
    return date(year, month, monthrange(year, month)[1])


def months_between(earlier: date, later: date) -> int:
    return 12 * (later.year - earlier.year) + later.month - earlier.month


def interim_months(statement: str, year: int) -> list[int]:
    """The months before December that can be published, latest first."""
    if year < 2013:
        return []
    if statement == "budget" and year >= 2020:
        return [11, 10, 9, 8, 6, 5, 4, 3, 2]  # There is none for January or July.
    return [9, 6, 3]


@dataclass(frozen=True)
class Address:
    host: str
    path: str
    is_guess: bool = False
    """MONITOR answers a path that it does not know with a web page, so for a guess a page means "not here"."""


@dataclass(frozen=True)
class Slot:
    """A place for one file and its later versions: a statement's period, a code list, or a year's lexicon."""

    source: str
    year: int | None = None
    month: int | None = None

    @classmethod
    def of_period(cls, source: str, period: str) -> "Slot":
        """The reverse of `period`."""
        year, _, month = period.partition("-")
        return cls(source, int(year) if year else None, int(month) if month else None)

    @property
    def period(self) -> str:
        """`2025-12`, `2025`, or nothing."""
        if self.year is None:
            return ""
        return f"{self.year}-{self.month:02}" if self.month else str(self.year)

    @property
    def last_day(self) -> date:
        """Of a statement's period."""
        assert self.year and self.month
        return last_day(self.year, self.month)

    @property
    def has_ended(self) -> bool:
        today = date.today()
        return (self.year or 0, self.month or 0) < (today.year, today.month)

    def __str__(self) -> str:
        return f"{self.source} {self.period}".strip()

    def addresses(self) -> list[Address]:
        if self.source in REFERENCES:
            return [Address(*REFERENCES[self.source])]

        year = self.year or 0
        if self.source == LOANS:
            return [self._extract("FinSZU", "FINSZU", is_guess=True)]
        if self.source != "budget" or year < _NEW_FORMAT_YEAR:
            folder, suffix = STATEMENTS[self.source]
            return [self._extract(folder, suffix, is_guess=False)]
        # Nobody knows yet whether later years stay in FinM2026 or get a folder of their own, nor how the file is named.
        editions = range(_NEW_FORMAT_YEAR, year + 1)
        addresses = []
        for edition in editions:
            addresses.append(self._extract(f"FinM{edition}", f"FINM{edition}", is_guess=year > _NEW_FORMAT_YEAR))
        for edition in editions[1:]:
            addresses.append(self._extract(f"FinM{edition}", f"FINM{_NEW_FORMAT_YEAR}", is_guess=True))
        return addresses

    def _extract(self, folder: str, suffix: str, is_guess: bool) -> Address:
        path = f"data/extrakty/csv/{folder}/{self.year}_{self.month:02}_Data_CSUIS_{suffix}.zip"
        return Address(MONITOR, path, is_guess)
