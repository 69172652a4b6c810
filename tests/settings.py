"""The site's settings, pointed at a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("RELIABILITY_")]:
    if name != "RELIABILITY_BROWSER":
        del os.environ[name]
os.environ["RELIABILITY_DATA_DIR"] = tempfile.mkdtemp(prefix="reliability-tests-")
atexit.register(shutil.rmtree, os.environ["RELIABILITY_DATA_DIR"], ignore_errors=True)

from reliability_site.settings import *  # noqa: E402, F403
from reliability_site.settings import DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in use: the browser tests reach it from several threads.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
RATE_LIMIT_IS_SHARED = False  # Tests of calculators need no database; test_rate_limit.py shares it.
