"""What the tests share. They run against the installed package."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::bbgalois.DataWarning")


@pytest.fixture
def fixtures():
    return ROOT / "fixtures"


@pytest.fixture
def newform(fixtures):
    """The a_n of the fixtures' rational newform of a level and a weight, from a_0."""

    def coefficients(level, weight):
        for line in (fixtures / "newforms.tsv").read_text().splitlines():
            if line.startswith(f"{level}\t{weight}\t"):
                return [int(a) for a in line.split("\t")[3].strip("[]").split(",")]
        raise KeyError((level, weight))

    return coefficients
