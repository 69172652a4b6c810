"""The site as it is served, with two more routes."""

from reliability_site.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
