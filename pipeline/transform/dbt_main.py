"""dbt's own command line, for a child process that must end when its parent does.

A dbt that outlived a killed refresh would keep the working database locked. The parent holds our standard input open.
"""

import gc
import os
import threading


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # dbt creates millions of lasting objects, and the collector would keep revisiting them.
    gc.set_threshold(200_000)
    from dbt.cli.main import cli

    cli()
