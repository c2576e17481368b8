"""A disk that can be filled: a small tmpfs, or without the right to mount one, a limit on the size of files."""

import os
import resource
import subprocess
from contextlib import contextmanager, suppress


class Disk:
    def __init__(self, folder):
        self.folder = folder
        mount = ["mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", folder]
        self.mounted = subprocess.run(mount, capture_output=True, check=False).returncode == 0

    def remove(self):
        if self.mounted:
            subprocess.run(["umount", "--lazy", self.folder], check=True)

    @contextmanager
    def full_for(self, pid):
        if self.mounted:
            filler = self.folder / "filler"
            with suppress(OSError):
                filler.write_bytes(bytes(32 * 2**20))
            assert os.statvfs(self.folder).f_bavail == 0
            try:
                yield
            finally:
                filler.unlink()
        else:
            limits = resource.prlimit(pid, resource.RLIMIT_FSIZE)
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (4096, limits[1]))
            try:
                yield
            finally:
                with suppress(ProcessLookupError):
                    resource.prlimit(pid, resource.RLIMIT_FSIZE, limits)
