"""A full disk and a read-only folder, as real as a test can make them, for root too."""

import ctypes
import os
import sys
from contextlib import contextmanager
from itertools import count

import pytest

_CAPABILITY_VERSION = 0x20080522
_DAC_OVERRIDE = 1 << 1


@contextmanager
def full_disk(pid=None):
    """The kernel lets no file of that process, or of this one, grow beyond a few bytes."""
    resource = pytest.importorskip("resource")

    def limit(sizes):
        if pid is None:
            resource.setrlimit(resource.RLIMIT_FSIZE, sizes)
        else:
            resource.prlimit(pid, resource.RLIMIT_FSIZE, sizes)

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    limit((16, before[1]))
    try:
        yield
    finally:
        limit(before)


@contextmanager
def bound_by_modes():
    """Root gives up, for this thread, its right to write where the modes forbid it."""
    if os.name != "posix":
        pytest.skip("folders have no modes")
    if os.geteuid() != 0:
        yield
        return
    if sys.platform != "linux":
        pytest.skip("root can write everywhere")
    libc = ctypes.CDLL(None)
    header, sets = (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION, 0), (ctypes.c_uint32 * 6)()
    assert libc.capget(header, sets) == 0
    effective = sets[0]
    sets[0] &= ~_DAC_OVERRIDE
    assert libc.capset(header, sets) == 0
    try:
        yield
    finally:
        sets[0] = effective
        libc.capset(header, sets)


@contextmanager
def read_only(folder):
    modes = {path: path.stat().st_mode for path in (folder, *folder.rglob("*"))}
    for path, mode in modes.items():
        path.chmod(mode & ~0o222)
    try:
        with bound_by_modes():
            yield
    finally:
        for path, mode in modes.items():
            path.chmod(mode)


def at_disk_step(patch, number, mishap):
    """Call `mishap` instead of the step of that number. The result says whether it came to that."""
    steps, reached = count(), []

    def spoil(step):
        def spoilt(*arguments, **options):
            if next(steps) == number:
                reached.append(True)
                mishap()
            return step(*arguments, **options)

        return spoilt

    for name in ("fsync", "rename", "replace", "mkdir", "rmdir"):
        patch.setattr(os, name, spoil(getattr(os, name)))
    return reached


def is_killed_at_disk_step(patch, number, job):
    """Do the job in another process. False if it has fewer steps."""
    child = os.fork()
    if not child:
        try:
            at_disk_step(patch, number, lambda: os._exit(9))
            job()
        finally:
            os._exit(0)
    return bool(os.waitpid(child, 0)[1])
