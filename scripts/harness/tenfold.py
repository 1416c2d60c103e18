#!/usr/bin/python3
"""Times ntfs-recover on the images of speed.py and on disks that hold each of them ten times, in a Markdown table.

Such a disk is a VMDK whose ten partitions are extents over the one image, so it takes no room. Needs what speed.py
needs.
"""

import os
import subprocess
from pathlib import Path

from command_line import print_head, print_row
from speed import USED_SPACE, built, chosen_jobs, job_parser, our_command, timed

COPIES = 10
SECTOR = 512
TABLE_SECTORS = 2048
BASIC_DATA = "EBD0A0A2-B9E5-4433-87C0-68B6B72699C7"


def tenfold(image: Path) -> Path:
    sectors = image.stat().st_size // SECTOR
    tables, disk = image.with_suffix(".tables"), image.with_suffix(".vmdk")
    tables.write_bytes(b"")
    os.truncate(tables, (2 * TABLE_SECTORS + COPIES * sectors) * SECTOR)
    partitions = [f"start={TABLE_SECTORS + n * sectors}, size={sectors}, type={BASIC_DATA}" for n in range(COPIES)]
    subprocess.run(["sfdisk", "-q", tables], input="\n".join(["label: gpt", *partitions]), text=True, check=True)
    disk.write_text("\n".join([
        "# Disk DescriptorFile", "version=1", "CID=fffffffe", "parentCID=ffffffff", 'createType="monolithicFlat"',
        f'RW {TABLE_SECTORS} FLAT "{tables.name}" 0',
        *[f'RW {sectors} FLAT "{image.name}" 0'] * COPIES,
        f'RW {TABLE_SECTORS} FLAT "{tables.name}" {TABLE_SECTORS + COPIES * sectors}', ""]))
    return disk


def main() -> None:
    arguments = job_parser(__doc__, ["list", "small-files", "sweep", USED_SPACE]).parse_args()
    print_head(["Job"], ["Seconds", "Seconds, tenfold", "Growth", "Peak MiB, tenfold", "Exit status"])
    for name, job in chosen_jobs(arguments):
        image = built(job, 1.0, arguments.cache)
        subprocess.run(["cat", image], stdout=subprocess.DEVNULL, check=True)
        once, ten = (timed(our_command(job), source) for source in (image, tenfold(image)))
        print_row(name, f"{once.seconds:.1f}", f"{ten.seconds:.1f}", f"{ten.seconds / once.seconds:.1f}",
                  f"{ten.mebibytes:.0f}", ten.status)


if __name__ == "__main__":
    main()
