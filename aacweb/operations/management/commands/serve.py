import os
import signal
import subprocess
import sys
import time
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import connections

from aacweb.accounts.links import setup_path
from aacweb.operations.demo import create_demo


class Command(BaseCommand):
    help = "Brings the database up to date, and starts the application and its worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--processes", type=int, default=min((os.cpu_count() or 1) + 1, 8))
        parser.add_argument("--no-worker", action="store_true", help="where `db_worker` runs by itself")
        parser.add_argument("--demo", action="store_true", help="give a new installation a project of worked examples")

    def handle(self, host: str, port: int, processes: int, no_worker: bool, demo: bool, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        if demo:
            create_demo()
        address = settings.PUBLIC_URL or f"http://127.0.0.1:{port}"
        path = setup_path()
        connections.close_all()
        self.stdout.write(f"Create the first administrator at {address}{path}" if path else f"Open {address}/")
        self.stdout.flush()

        web = [
            "gunicorn",
            "aacweb.wsgi",
            f"--bind={host}:{port}",
            f"--workers={processes}",
            "--threads=4",
            "--preload",
            "--log-level=warning",
        ]
        _supervise(web, None if no_worker else ["aacweb", "db_worker", "--interval=0.5", "--no-startup-delay", "-v0"])


def _supervise(web_module: list[str], worker_module: list[str] | None) -> None:
    """Runs until the web server ends or we are told to stop. A worker that dies is started again."""

    def start(module: list[str]) -> subprocess.Popen[bytes]:
        return subprocess.Popen([sys.executable, "-m", *module], cwd=settings.ASSETS_DIR)

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    web, worker = start(web_module), None
    try:
        while web.poll() is None:
            if worker_module and (worker is None or worker.poll() is not None):
                worker = start(worker_module)
            time.sleep(1)
        raise CommandError("The web server stopped. If the port is in use, choose another with --port.")
    except KeyboardInterrupt:
        pass
    finally:
        children = [child for child in (web, worker) if child]
        for child in children:
            child.terminate()
        for child in children:
            try:
                child.wait(8)
            except subprocess.TimeoutExpired:
                child.kill()
