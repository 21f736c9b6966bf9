"""dbt's own command line, for a child process that must end when its parent does.

A dbt that outlived a killed refresh would keep the working database locked. The first argument is the parent's id.
"""

import atexit
import gc
import os
import sys
import threading
import time
from contextlib import suppress

import psutil


def _end_with(process_id: int) -> None:
    # By asking, since on Windows a thread that waits on a pipe can keep numpy from loading.
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(process_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with, args=[int(sys.argv.pop(1))], daemon=True).start()
    # A relative data folder keeps the parsed project valid when the folder is moved, or the cache is shared.
    os.chdir(os.environ["OBCE_DATA_DIR"])
    os.environ["OBCE_DATA_DIR"] = "."
    # dbt creates millions of lasting objects, and the collector would keep revisiting them, once more at the end.
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
    from dbt.cli.main import cli

    cli()
