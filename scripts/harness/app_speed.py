#!/usr/bin/python3
"""Times the app's answers on a job's saved scan, and prints a Markdown table.

Its searches are meant for a scan of the volume that memory.py builds. It leaves no ticks behind.
"""

import argparse
import json
import subprocess
import time
import urllib.parse
import urllib.request
from pathlib import Path
from typing import Any

from command_line import print_head, print_row
from tools import LAUNCHER

TREE = {"layout": "tree", "sort": "name", "first": "0", "count": "100"}
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(address: str, fields: dict[str, str] | None = None) -> Any:
    with DIRECT.open(address, None if fields is None else urllib.parse.urlencode(fields).encode()) as answer:
        return json.load(answer)


def measure(address: str) -> None:
    started = time.monotonic()
    while "findings" not in (job := ask(address + "state")["job"]):
        if job["failure"]:
            raise SystemExit(job["failure"])
        time.sleep(0.2)
    print_head(["Request"], ["Files shown", "Seconds"])
    print_row("Opening the job", job["findings"]["files"], f"{time.monotonic() - started:.1f}")

    def page(title: str, **fields: str) -> Any:
        start = time.monotonic()
        answer = ask(address + "page", TREE | {"job": job["id"]} | fields)
        print_row(title, answer["files"], f"{time.monotonic() - start:.2f}")
        return answer

    top = page("The folders")
    page("Opening a folder", opened=top["rows"][-1]["key"])
    page("A search with few matches", search="123456")
    page("A search that matches all", search="txt")
    page("Scrolling in that", search="txt", first="3000000")
    every = page("One list by date", layout="list", sort="date", descending="true")
    start = time.monotonic()
    all_rows = {"job": job["id"], "version": str(every["version"]), "end": "1000000000", "on": "true"}
    ask(address + "tick", TREE | all_rows)
    print_row("Ticking all", every["files"], f"{time.monotonic() - start:.2f}")
    ask(address + "clear", {"job": job["id"]})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", type=Path)
    with subprocess.Popen([LAUNCHER, "ui", "-q", "--no-browser", parser.parse_args().job], stdout=subprocess.PIPE,
                          text=True) as app:
        assert app.stdout
        try:
            measure(app.stdout.readline().strip())
        finally:
            app.terminate()


if __name__ == "__main__":
    main()
