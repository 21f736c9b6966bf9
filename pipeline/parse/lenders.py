"""Who a lender is. Only an institution keeps its name and IČO, since a sole trader has a real IČO too."""

import re
from functools import cache

from pipeline.core.seeds import seed_rows
from pipeline.core.text import fold, tidy
from pipeline.parse import codes

_INSTITUTION = re.compile(
    r"\b(a s|as|s r o|sro|v o s|k s|z s|s p|o p s|ag|gmbh|spolecnost|druzstvo|spolek|svaz|svazek|sdruzeni|nadace"
    r"|farnost|fond|banka|\w*bank|sporitelna|leasing|pojistovna|ministerstvo|skola|vodovody)\b"
    r"|^(obec|mesto|mestys|statutarni mesto|hlavni mesto) |\w kraj$|^kraj "
)
_TITLE = re.compile(r"\b(ing|mgr|bc|mudr|judr|mvdr|phdr|rndr)\b")
_BANK = re.compile(r"bank|sporitelna|sparkasse")
_AFTERTHOUGHT = r"( (a s|as|cr|praha|ceske republiky))*"


def words_of(text: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", fold(text)))


def real_ico(text: str) -> str | None:
    """None unless the check digit fits."""
    try:
        ico = codes.numeric(8)(text) or ""
    except ValueError:
        return None
    check = (11 - sum(int(digit) * (8 - at) for at, digit in enumerate(ico[:7])) % 11) % 10
    return ico if check == int(ico[7]) else None


@cache
def _known() -> list[dict[str, str]]:
    return seed_rows("lenders")


@cache
def institution(ico_text: str, name: str) -> tuple[str | None, str] | None:
    """The IČO and name under which the lender may be published."""
    ico, words = real_ico(ico_text), words_of(name)
    for known in _known():
        if ico == known["lender_ico"] if ico else re.fullmatch(f"({known['spellings']}){_AFTERTHOUGHT}", words):
            return known["lender_ico"] or None, known["lender"]
    return (ico, tidy(name)) if ico and _INSTITUTION.search(words) and not _TITLE.search(words) else None


def is_bank(name: str) -> bool:
    return bool(_BANK.search(fold(name)))
