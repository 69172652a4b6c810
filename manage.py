#!/usr/bin/env python3
"""Django's command line for a checkout; `reliability-site` is the same when installed."""

from reliability_site.cli import main

if __name__ == "__main__":
    main()
