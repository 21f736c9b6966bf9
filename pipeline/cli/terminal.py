"""Tables and lights for the terminal. Text from data is never read as markup."""

import re
import shutil
import sys

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_LIGHTS = {"green": ("●", "green"), "amber": ("▲", "yellow"), "red": ("■", "red")}
_PIPED_WIDTH = 20_000
Cell = Text | str | int | None


def console(wrap: bool = True) -> Console:
    """Into a pipe nothing is wrapped or cut."""
    width = shutil.get_terminal_size().columns if wrap and sys.stdout.isatty() else _PIPED_WIDTH
    return Console(width=width, markup=False, emoji=False, highlight=False)


def plain(text: object) -> Text:
    """Without control characters, which a terminal would obey."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(text)))


def light(colour: str | None, label: str) -> Text:
    """A shape as well as a colour, so that it reads without colour too."""
    if colour not in _LIGHTS:
        return plain(label)
    shape, style = _LIGHTS[colour]
    text = plain(f"{shape} {label}".strip())
    text.stylize(style)
    return text


def _as_text(cell: Cell) -> Text:
    if isinstance(cell, Text):
        return cell
    return plain("" if cell is None else cell)


def say(text: Text | str = "", style: str | None = None) -> None:
    console().print(_as_text(text), style=style)


def heading(text: str) -> None:
    say()
    say(text, "bold")


def print_list(title: str, lines: list[str]) -> None:
    """Nothing if it is empty."""
    if lines:
        heading(title)
        say("\n".join(f"- {line}" for line in lines))


def print_table(
    columns: list[str], rows: list[list[Cell]], right: range | tuple[int, ...] = (), wrap: bool = True
) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for position, name in enumerate(columns):
        table.add_column(plain(name), justify="right" if position in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(_as_text, row))
    console(wrap).print(table)
