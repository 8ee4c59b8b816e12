"""Runs the library's GoogleTest program in shards, so that it shares the cores with the other tests."""
import os
import subprocess
from pathlib import Path

import pytest
from program import PROGRAM

SHARDS = 16


@pytest.mark.parametrize("shard", range(SHARDS))
def test_the_library(shard):
    result = subprocess.run([Path(PROGRAM).parent / "tests/library_tests", "--gtest_brief=1"], capture_output=True,
                            env={**os.environ, "GTEST_TOTAL_SHARDS": str(SHARDS), "GTEST_SHARD_INDEX": str(shard)})
    assert result.returncode == 0, (result.stdout + result.stderr).decode(errors="replace")
