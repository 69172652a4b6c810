"""The real server in a process of its own, on the loopback address, and a client for it."""

import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection

from django.test import Client

from reliability_site.accounts.models import User
from run import ROOT

_FORM = "application/x-www-form-urlencoded"
_CSRF_TOKEN = "benchmark".ljust(32, "0")


@contextmanager
def serving() -> Iterator[int]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port: int = probe.getsockname()[1]
    command = [sys.executable, str(ROOT / "manage.py"), "serve", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            if not any(line.startswith(b"Serving") for line in server.stdout):
                raise RuntimeError("the server did not start")
            yield port
        finally:
            server.terminate()


class Visitor:
    def __init__(self, port: int, user: User | None = None) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=60)
        cookies = f"csrftoken={_CSRF_TOKEN}"
        if user:
            client = Client()
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            cookies += f"; sessionid={client.cookies['sessionid'].value}"
        self.headers = {
            "Cookie": cookies,
            "X-CSRFToken": _CSRF_TOKEN,
            "Accept-Language": "ru",
        }

    def fetch(self, path: str, body: bytes | None = None, content_type: str = _FORM) -> bytes:
        method = "GET" if body is None else "POST"
        self.connection.request(method, path, body, self.headers | {"Content-Type": content_type})
        response = self.connection.getresponse()
        answer = response.read()
        if response.status != 200:
            raise RuntimeError(f"{path} answered {response.status}")
        return answer
