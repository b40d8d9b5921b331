"""The Python of the README, and of the page on finding curves, runs as it is written."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.mark.filterwarnings("ignore::bbgalois.DataWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/finding-curves.md"])
def test_the_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert "assert" in example
    exec(example, {})  # noqa: S102
