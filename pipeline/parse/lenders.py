"""Who a lender is, as far as its own row tells. An IČO alone proves nothing, since a sole trader has one too."""

import re
from functools import cache

from pipeline.core.own_files import seed_rows
from pipeline.core.text import fold, tidy
from pipeline.parse import codes
from pipeline.parse.blame import CellError

_IN_ANY_CASE = r"s[. ]*r[. ]*o|v\. ?o\. ?s|o\. ?p\. ?s|gmbh"
_AS_WRITTEN = r"[akz]\. ?s|s\. ?p|z\. ?ú|p\. ?o|a s|AG|eG|SE|(?<=,)A\. ?S|(?<=, )A\. ?S|(?<=[A-Z] )A\.S"
"""In capitals most of these would be a person's initials, as in `Novák K. S.`"""
_UP_TO_A_FORM = re.compile(
    rf"[^,]+?,?[ .]*(?<=[ ,.])(spol\. ?)?((?i:{_IN_ANY_CASE})|{_AS_WRITTEN})(\.|(?=,|$| pobočka))"
)
"""A name up to the end of its abbreviated legal form, such as `Bájná banka, a.s.`"""
_WHO_ACTS_FOR_IT = re.compile(r"(?i)\b(zast\b|zastoup|zástup|jednatel|předsed|prokurist|ředitel|starost|farář)")
_AFTERWORD = re.compile(r"[,(]| [-–] ")
_FORM_AFTER_A_COMMA = re.compile(r", (?=družstvo|spolek|nada|příspěvková|státní|akciová|obecně|společnost|svazek)")
_FORM_IN_WORDS = re.compile(
    r"\b(druzstvo|spolek|nadace|nadacni fond|farnost|prispevkova organizace|statni (podnik|penezni ustav)"
    r"|(svazek|sdruzeni) (\w+ )*obci|(akciova|obecne prospesna) spolecnost|spolecnost s rucenim omezenym)\b"
)
_TITLE = re.compile(r"\b(ing|mgr|bc|mudr|judr|mvdr|phdr|rndr)\b")
_LEADS_TO_ANOTHER = re.compile(
    r"\b(za|od|ode|pres|jmenem|prostrednictvim|postoup\w*|postupni\w*|drive|nyni|rucitel\w*|dedic|majitel\w*"
    r"|spolecnik|pan|pani|nar|narozen\w*|rc|r c|bytem|puvodne|prevzat\w*|cese|osvc)\b|^p (?=\w\w)"
    r"|(?<!druzstvo)(?<!spolek)(?<!nadace)(?<!fond)(?<!spolecnost)(?<!obci) pro\b"
)
"""Words that set a person beside a firm. `Spolek pro obnovu` is one name."""
_BRACKET_OR_SLASH = re.compile(r"[][(){}<>/;]")
_LONG_FIGURE = re.compile(r"[0-9]([ ./-]*[0-9]){5}|[0-9]\. ?[0-9]{1,2}\. ?[0-9]")
"""Such as a birth number, a date of birth, an account or a telephone."""
_BANK = re.compile(r"bank|sporitelna|sparkasse")
_NO_ICO = ("00000000", "00000111")
_HARMLESS_SUFFIXES = r"( (a s|as|cr|praha|ceske republiky))*"


def words_of(text: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", fold(text)))


def typed_ico(text: str) -> str | None:
    """None for what clerks enter where there is no IČO."""
    try:
        ico = codes.numeric(8)(text)
    except CellError:
        return None
    return None if ico in _NO_ICO else ico


def real_ico(text: str) -> str | None:
    """None unless the check digit fits."""
    if not (ico := typed_ico(text)):
        return None
    weighted = sum(int(digit) * weight for digit, weight in zip(ico[:7], range(8, 1, -1), strict=True))
    check = (11 - weighted % 11) % 10
    return ico if check == int(ico[7]) else None


def _without_afterword(name: str) -> str:
    """A name ends at the first comma, bracket or dash, unless that comma leads to its form: `Duha, spolek`."""
    end = _AFTERWORD.search(name)
    if end and (form := _FORM_AFTER_A_COMMA.match(name, end.start())):
        end = _AFTERWORD.search(name, form.end())
    return name[: end.start()].strip() if end else name


def _may_hold_a_person(name: str) -> bool:
    words = words_of(name)
    has_telling_word = _TITLE.search(words) or _LEADS_TO_ANOTHER.search(words)
    return bool(has_telling_word or _BRACKET_OR_SLASH.search(name) or _LONG_FIGURE.search(name))


def _legal_name(text: str) -> str | None:
    """None unless the text begins with a name that has a legal form. The rest is dropped: it may say who signed."""
    name = _WHO_ACTS_FOR_IT.split(text)[0].strip(", ")
    if closed := _UP_TO_A_FORM.match(name):
        name = closed[0]
    else:
        name = _without_afterword(name)
        if not _FORM_IN_WORDS.search(words_of(name)):
            return None
    return None if _may_hold_a_person(name) else name


@cache
def _known() -> list[dict[str, str]]:
    return seed_rows("lenders")


@cache
def institution(ico_text: str, name: str) -> tuple[str | None, str] | None:
    """The IČO and name under which the lender may be published, if it is in the seed or is a legal person."""
    ico = real_ico(ico_text)
    words = words_of(name)
    for known in _known():
        has_its_ico = ico == known["lender_ico"]
        has_only_its_name = not ico and re.fullmatch(f"({known['spellings']}){_HARMLESS_SUFFIXES}", words)
        if has_its_ico or has_only_its_name:
            return known["lender_ico"] or None, known["lender"]
    legal_name = _legal_name(tidy(name))
    return (ico, legal_name) if ico and legal_name else None


def is_bank(name: str) -> bool:
    return bool(_BANK.search(fold(name)))
