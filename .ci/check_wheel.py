"""Install the project into an empty environment, and use it from outside the checkout."""

import os
import re
import socket
import subprocess
import tempfile
import venv
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parent.parent


def use_site(address: str, password: str) -> None:
    browser = build_opener(HTTPCookieProcessor(), ProxyHandler({}))
    browser.addheaders = [("Accept-Language", "ru")]

    def fetch(path: str, **form: str) -> bytes:
        with browser.open(address + path, urlencode(form).encode() or None, timeout=60) as response:
            return bytes(response.read())

    page = fetch("/calculators/moments-fit/").decode()
    assert "Нормальный закон принимается" in page
    for path in [
        *re.findall(r'"(/static/[^"]+)"', page),
        "/static/vendor/fonts/stix-two-math.woff2",
    ]:
        assert fetch(path), path
    token = re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[0]
    fetch("/accounts/sign-in/", username="instructor", password=password, csrfmiddlewaretoken=token)
    assert fetch("/reports/1/pdf/").startswith(b"%PDF")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:
        scripts = Path(folder, "bin")
        venv.create(folder, with_pip=True)
        pins = ROOT / "requirements.txt"
        subprocess.run([scripts / "pip", "install", "--quiet", "-c", pins, ROOT], check=True)
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
        probe.close()
        with subprocess.Popen(
            [scripts / "reliability-site", "serve", "--port", port],
            cwd=folder,
            env=os.environ | {"RELIABILITY_DATA_DIR": f"{folder}/data"},
            stdout=subprocess.PIPE,
            text=True,
        ) as server:
            try:
                assert server.stdout is not None
                lines = (line.split() for line in server.stdout)
                password = next(words[1] for words in lines if words[:1] == ["instructor"])
                use_site(f"http://127.0.0.1:{port}", password)
            finally:
                server.terminate()
    print("The installed package serves pages, styles, fonts, translations and PDFs.")


if __name__ == "__main__":
    main()
