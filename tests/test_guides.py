"""The guides' commands work as they are printed, and give what the guides show."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from program import PROGRAM, ROOT, too_slow_when_sanitized


@too_slow_when_sanitized
@pytest.mark.parametrize("page", ["tutorial", "study", "reproduction", "command-line", "chance", "proofs"])
def test_a_guide_can_be_followed(page, tmp_path):
    for folder in "examples", "configs":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    text = (ROOT / f"docs/{page}.md").read_text()
    commands = re.findall(r"(?s)```sh\n(.*?)```", text)
    followed = subprocess.run(["bash", "-e", "-c", "".join(commands)], cwd=tmp_path, capture_output=True, text=True,
                              env={
        **os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}", "MLDENSE_PYTHON": sys.executable})
    assert commands and followed.returncode == 0, followed.stderr
    shown = "".join(re.findall(r"(?s)```\n\n```text\n(.*?)```", text))
    assert [line for line in shown.splitlines() if line not in followed.stdout] == []
