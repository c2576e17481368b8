"""Runs the web server and the worker as children, and ends them when it ends."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from django.core.management.base import CommandError

import aacweb

GRACE_SECONDS = 5  # for requests and jobs to finish; within the ten that Docker waits
_IMPORT_ROOT = str(Path(aacweb.__file__).parents[1])
_WORKER = ["aacweb", "db_worker", "--interval=0.5", "--no-startup-delay", "-v0"]


def supervise(address: str, processes: int, with_worker: bool) -> None:
    """Runs until the web server ends or we are told to stop. A worker that dies is started again."""
    stopping: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # as `nohup` asks
            signal.signal(number, lambda received, frame: stopping.append(received))
    web, worker = _start(_gunicorn(address, processes)), None
    try:
        while not stopping:
            if web.poll() is not None:
                raise CommandError("The web server stopped. If the port is in use, choose another with --port.")
            if with_worker and (worker is None or worker.poll() is not None):
                worker = _start(_WORKER)
            time.sleep(0.5)
    finally:
        _end([child for child in (web, worker) if child])


def _gunicorn(address: str, processes: int) -> list[str]:
    return [
        "gunicorn",
        "aacweb.wsgi",
        f"--bind={address}",
        f"--workers={processes}",
        "--threads=4",
        "--preload",
        f"--pythonpath={_IMPORT_ROOT}",
        f"--graceful-timeout={GRACE_SECONDS}",
        "--no-control-socket",
        "--log-level=warning",
    ]


def _start(module: list[str]) -> subprocess.Popen[bytes]:
    """In our own folder, so that relative paths mean the same, but with this very copy of the program."""
    path = os.pathsep.join(filter(None, [_IMPORT_ROOT, os.environ.get("PYTHONPATH")]))
    return subprocess.Popen([sys.executable, "-P", "-m", *module], env={**os.environ, "PYTHONPATH": path})


def _end(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + GRACE_SECONDS + 2  # gunicorn needs a moment to end its own children
    for child in children:
        try:
            child.wait(deadline - time.monotonic())
        except subprocess.TimeoutExpired:
            child.kill()
            child.wait()
