import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pcc

WIDEST_SECTION = """
import numpy as np
from pcc.solver.solution import costliest_section

f = np.array([0.0, 1.0, 2.0, 0.0])
print(costliest_section(np.arange(4.0), f, f, np.array([0, 3]), np.array([1, 1]))[1])
print(sum(costliest_section.stats.cache_hits.values()))
"""


@pytest.mark.slow
def test_the_cache_is_used_until_a_function_in_another_file_changes(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(pcc.__file__).parent, tmp_path / "pcc", ignore=ignore)

    def farthest_and_hits():
        command = [sys.executable, "-c", WIDEST_SECTION]
        return subprocess.check_output(command, cwd=tmp_path, text=True).split()

    assert farthest_and_hits() == ["2", "0"]
    assert farthest_and_hits() == ["2", "1"]
    hull = tmp_path / "pcc" / "solver" / "paper" / "hull.py"
    hull.write_text(hull.read_text("utf-8").replace("range(a + 1, b)", "range(a + 1, 2)"), "utf-8")
    assert farthest_and_hits() == ["1", "0"]
