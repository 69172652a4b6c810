"""Real server processes on the loopback address, with the test in the place of the proxy."""

import json
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from itertools import takewhile

import pytest
from django.db import connection

from benchmarks.postgres import cluster, free_port
from reliability_site.apps import check_shared_key
from tests.helpers import ROOT
from tests.site.processes import manage, started

VISITOR, ANOTHER = "192.0.2.1", "192.0.2.2"  # Only ever written in a header.


def test_the_documented_settings_pass_the_deployment_checks(tmp_path):
    lines = (ROOT / "deploy" / "reliability.env").read_text().splitlines()
    variables = dict(line.split("=", 1) for line in lines if line and not line.startswith("#"))
    variables["RELIABILITY_SECRET_KEY"] = "0123456789abcdef" * 4
    variables["RELIABILITY_DATA_DIR"] = variables["MPLCONFIGDIR"] = str(tmp_path)
    said = manage(tmp_path, "check", "--deploy", **variables)
    assert said == "System check identified no issues (0 silenced).\n"


def test_servers_on_postgresql_are_told_to_share_a_key(monkeypatch):
    monkeypatch.setattr(connection, "vendor", "postgresql")
    assert [warning.id for warning in check_shared_key()] == ["reliability_site.W001"]


@pytest.fixture
def servers(tmp_path_factory):
    """Two, started at the same moment on an empty database of the kind under test."""
    folder, ports = tmp_path_factory.mktemp("data"), [free_port(), free_port()]
    variables = {"RELIABILITY_HTTPS": "1", "RELIABILITY_RATE_LIMIT": "2", "RELIABILITY_DEMO": "0"}
    with ExitStack() as stack:
        if connection.vendor == "postgresql":
            variables["DATABASE_URL"] = stack.enter_context(cluster(durable=False)).url
        processes = []
        for port in ports:
            process = stack.enter_context(started(folder, "serve", f"--port={port}", **variables))
            stack.callback(process.terminate)
            processes.append(process)
        said = [
            "".join(takewhile(lambda line: not line.startswith("Serving"), process.stdout))
            for process in processes
        ]
        yield dict(zip(ports, said, strict=True))


def ask(port, path, body=None, **headers):
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as server:
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        server.request("POST" if body else "GET", path, body, named)
        return server.getresponse()


@pytest.mark.database
def test_two_servers_behind_a_proxy(servers):
    one, other = servers
    assert "".join(servers.values()).count("shown only this once") == 1, servers
    assert [ask(port, "/healthz").status for port in servers] == [200, 200]

    assert ask(one, "/").getheader("Location") == f"https://127.0.0.1:{one}/"
    page = ask(one, "/accounts/sign-in/", X_Forwarded_Proto="https")
    assert "; Secure" in page.getheader("Set-Cookie")
    assert page.getheader("Strict-Transport-Security").startswith("max-age=31536000")

    def calculate(port, addresses):
        body = json.dumps({"trials": 5, "successes": 5, "confidence": 0.9})
        headers = {"X_Forwarded_Proto": "https", "X_Forwarded_For": addresses}
        return ask(port, "/api/v1/binomial-bounds/", body, **headers).status

    # Whatever a visitor claims comes before what the proxy adds. A new minute may begin meanwhile.
    statuses = [calculate(one, f"192.0.2.{claim}, {VISITOR}") for claim in range(10, 16)]
    assert (statuses[0], 429 in statuses) == (200, True)
    assert calculate(other, f"{VISITOR}, {ANOTHER}") == 200
