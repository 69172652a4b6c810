"""Importing this module loads all that a job may need, whose time would otherwise go on imports."""

import gc
import importlib
import os

import django
from django.conf import settings

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[name] = "1"  # A place in a lane is one core.
gc.disable()
django.setup()
importlib.import_module("calculators.catalogue").sheets()
importlib.import_module(settings.ROOT_URLCONF)
importlib.import_module("matplotlib.figure")
importlib.import_module("matplotlib.backends.backend_svg")
gc.freeze()
gc.enable()
