"""The site as it is served, with one more route."""

from reliability_site.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
