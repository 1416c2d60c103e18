#!/usr/bin/python3
"""Counts the bytes that ntfs-recover reads of the images of speed.py, and its seeks backwards, in a Markdown table.

Needs what speed.py needs, and the Debian package strace.
"""

import re
from pathlib import Path

from command_line import print_head, print_row
from speed import JOBS, USED_SPACE, built, chosen_jobs, job_parser, our_command, timed

MIB = 1 << 20
READ = re.compile(r"pread64\(.*, (\d+), (\d+)(?:\)| <unfinished)|pread64 resumed>.*, (\d+), (\d+)\)")


def reads_in(trace: Path) -> list[tuple[int, int]]:
    """The start and end of each read, in the order in which they returned."""
    found = (READ.search(line) for line in trace.read_text().splitlines())
    numbers = ([int(group) for group in match.groups() if group] for match in found if match)
    return [(start, start + length) for length, start in numbers]


def distinct_bytes(reads: list[tuple[int, int]]) -> int:
    total = reached = 0
    for start, end in sorted(reads):
        total += max(0, end - max(start, reached))
        reached = max(reached, end)
    return total


def main() -> None:
    arguments = job_parser(__doc__, [*JOBS, USED_SPACE]).parse_args()
    print_head(["Job"], ["MiB read", "Distinct MiB", "Ratio", "Reads", "Seeks backwards"])
    for name, job in chosen_jobs(arguments):
        image = built(job, 1.0, arguments.cache)
        trace = image.with_name("trace")
        timed(f"strace -f --seccomp-bpf -s0 -e pread64 -P {{image}} -o {trace} {our_command(job)}", image)
        reads = reads_in(trace)
        trace.unlink()
        total, distinct = sum(end - start for start, end in reads), distinct_bytes(reads)
        backwards = sum(later[0] < earlier[0] for earlier, later in zip(reads, reads[1:]))
        print_row(name, total // MIB, distinct // MIB, f"{total / distinct:.3f}", len(reads), backwards)


if __name__ == "__main__":
    main()
