import subprocess
import sys

from tests.support.building import ROOT

STALE = """
from tools.render import RENDERED, ROOT
print([name for name, render in RENDERED.items() if (ROOT / name).read_text("utf-8") != render()])
"""


def test_no_rendered_file_is_stale():
    """If this fails, run `python -m tools.render`."""
    done = subprocess.run([sys.executable, "-c", STALE], cwd=ROOT, capture_output=True, check=False)
    assert (done.stdout.strip(), done.stderr) == (b"[]", b"")
