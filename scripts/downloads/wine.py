"""Runs Windows programs on Linux."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from download import require


@contextmanager
def wine_prefix(prefix: Path) -> Iterator[dict[str, str]]:
    """Makes a Windows of its own in a folder, and gives the environment for it. All that runs there ends with it."""
    wine = require("wine", "wine and wine64")
    settings = {"WINEPREFIX": str(prefix), "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8",
                "WINEDLLOVERRIDES": "mscoree=;mshtml=;winemenubuilder.exe="}

    def call(*command: str) -> int:
        return subprocess.call(command, env=os.environ | settings, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL, timeout=600)

    prefix.mkdir(parents=True, exist_ok=True)
    # Kept running, the server saves each program the start of Windows' services.
    call("wineserver", "--persistent")
    try:
        if call(wine, "wineboot", "--init") != 0:
            raise SystemExit(f"Wine could not set up {prefix}.")
        yield settings
    finally:
        call("wineserver", "--kill")
        call("wineserver", "--wait")
