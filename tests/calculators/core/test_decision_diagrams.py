"""What a diagram costs the process, apart from its answers."""

import gc
import subprocess
import sys

import pytest

from calculators.core.decision_diagrams import Builder
from calculators.core.fault_trees import tree_of
from calculators.core.laws import Exponential
from calculators.core.schemes import Group
from calculators.core.structures import Structure
from calculators.core.tree_analysis import TreeAnalysis

BRIDGE = Group("bridge", tuple("abcde"))


@pytest.fixture
def no_collector():
    gc.collect()
    gc.disable()
    yield
    gc.enable()


def builders():
    return sum(type(one) is Builder for one in gc.get_objects())


def test_a_manager_is_freed_as_soon_as_its_diagram_is_copied(no_collector):
    before = builders()
    Structure(BRIDGE)
    TreeAnalysis(tree_of(BRIDGE, dict.fromkeys("abcde", Exponential(1))))
    assert builders() == before


@pytest.mark.skipif(sys.platform != "linux", reason="The limit is set as Linux sets it.")
def test_a_diagram_is_built_where_address_space_is_short():
    program = """
import mmap, resource
from calculators.core.schemes import parallel, series
from calculators.core.structures import Structure
with open("/proc/self/statm") as sizes:
    limit = int(sizes.read().split()[0]) * mmap.PAGESIZE + 900 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
names = [f"e{number}" for number in range(2000)]
scheme = series(parallel(*names), parallel(*names[::-1]))
print(Structure(scheme).evaluate(dict.fromkeys(names, (0.001, 0.999)))[1][0])
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert float(done.stdout) == pytest.approx(0.999**2000)
