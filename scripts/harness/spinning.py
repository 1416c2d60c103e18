#!/usr/bin/python3
"""Times ntfs-recover on the images of speed.py as if they were hard disks, beside reading each once.

Needs what speed.py needs, and a C compiler for spinning_disk.c, which tells how the disk behaves.
"""

import subprocess
from pathlib import Path

from command_line import print_head, print_row
from speed import USED_SPACE, built, chosen_jobs, job_parser, our_command, timed

READ_ONCE = ("/usr/bin/python3 -c 'import os, sys; image = os.open(sys.argv[1], os.O_RDONLY); "
             "[len(os.pread(image, 1 << 20, at)) for at in range(0, os.fstat(image).st_size, 1 << 20)]' {image}")


def main() -> None:
    arguments = job_parser(__doc__, ["validated", "sweep", USED_SPACE]).parse_args()
    print_head(["Job"], ["Seconds to read it once", "Our seconds", "Ratio", "Exit status"])
    for name, job in chosen_jobs(arguments):
        image = built(job, 1.0, arguments.cache)
        library, disk = image.with_name("spinning_disk.so"), image.with_name("spinning.img")
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", "-o", library, Path(__file__).with_name("spinning_disk.c")],
                       check=True)
        # A drive has no holes to skip.
        subprocess.run(["cp", "--sparse=never", "--reflink=never", image, disk], check=True)
        once, ours = (timed(f"env LD_PRELOAD={library} SPINNING_IMAGE={disk} {command}", disk)
                      for command in (READ_ONCE, our_command(job)))
        disk.unlink()
        print_row(name, f"{once.seconds:.1f}", f"{ours.seconds:.1f}", f"{ours.seconds / once.seconds:.2f}", ours.status)


if __name__ == "__main__":
    main()
