"""Progress bars and notices, all on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.markup import escape
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

_console = Console(stderr=True, highlight=False, soft_wrap=True, emoji=False)


def notice(text: str, style: str | None = None) -> None:
    _console.print(text, style=style, markup=False)


@contextmanager
def bar(description: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """Yield a function that advances a bar by one. Off a terminal the bar is one line, printed at the end."""
    columns = TextColumn("{task.description:<34}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=_console, redirect_stdout=False, disable=total == 0) as progress:
        task = progress.add_task(escape(description), total=total or 1, start=True)
        yield lambda: progress.advance(task)
        progress.update(task, completed=total or 1)
