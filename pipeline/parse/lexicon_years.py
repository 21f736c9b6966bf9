"""Which year a lexicon is of: the one on whose 1 January its figures hold."""

import re

_DAY = r"(?<![0-9])(20[0-9]{2}([-/.])[0-9]{2}\2[0-9]{2}|[0-9]{1,2}([-/.]) ?[0-9]{1,2}\3 ?20[0-9]{2})(?![0-9])"


def year_in_title(text: str) -> int | None:
    """None unless the text gives exactly one."""
    new_years_days = re.findall(r"\b0?1[./] ?0?1[./] ?(20\d\d)\b", text) + re.findall(r"(20\d\d)-01-01", text)
    last_days = re.findall(r"\b31[./] ?12[./] ?(20\d\d)\b", text) + re.findall(r"(20\d\d)-12-31", text)
    years = {int(year) for year in new_years_days} | {int(year) + 1 for year in last_days}
    if not years:
        # Any other day is when the file was made or fetched.
        without_days = re.sub(_DAY, " ", text)
        years = {int(year) for year in re.findall(r"(?<!\d)20\d\d(?!\d)", without_days)}
    return years.pop() if len(years) == 1 else None


def year_in_file_name(name: str) -> int | None:
    """ČSÚ's names are the publication's number, the year and the table: 320199-19-102.csv."""
    match = re.match(r"(?:320199|130072)-?(\d\d)", name)
    return 2000 + int(match[1]) if match else year_in_title(name)
