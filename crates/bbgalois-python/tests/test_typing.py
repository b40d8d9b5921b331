"""What a type checker makes of a user's calls."""

import inspect
import re

import pytest

import bbgalois
from bbgalois import _keywords

CALLS = """
import bbgalois

bbgalois.analyze([1, 1], timeout=3, weight=2, lambda_="b", progress=print)
bbgalois.analyze([1, 1], timout=3)  # wrong
bbgalois.images([1, 1], upto=3)  # wrong
bbgalois.compare([1, 1], [1, 1], field="x^2+1", S=[2], checks=3, ell="any").verdict
bbgalois.compare([1, 1], S=[2]).expected
bbgalois.compare([1, 1], [1, 1], timout=3)  # wrong
bbgalois.compare([1, 1], timout=3)  # wrong
bbgalois.compare([1, 1], [1, 1], weight=4)  # wrong
bbgalois.match("curves", "forms", timout=3)  # wrong
bbgalois.test_sets(S=[2], livne=True, timout=3)  # wrong
bbgalois.primes(up_to=5, timout=3)  # wrong
bbgalois.character(S=[2], inert=[3], strict="no")  # wrong
"""


def test_a_misspelt_keyword_is_found(tmp_path):
    api = pytest.importorskip("mypy.api")
    report, _, _ = api.run(["--cache-dir", str(tmp_path), "--config-file", "", "-c", CALLS])
    found = {int(number) for number in re.findall(r"^<string>:(\d+): error", report, re.MULTILINE)}
    wrong = {number for number, line in enumerate(CALLS.splitlines(), 1) if "# wrong" in line}
    assert found == wrong, report


def test_each_key_of_a_job_is_a_keyword():
    message = bbgalois.run({"no such key": 0})["error"]
    keys = set(message.split("the keys are ")[1].split(", ")) - {"task", "attached"}
    known = set()
    for thing in [*vars(_keywords).values(), *vars(bbgalois).values()]:
        if inspect.isfunction(thing):
            known.update(inspect.signature(thing).parameters)
        known.update(getattr(thing, "__optional_keys__", ()))
    assert keys - {name.rstrip("_") for name in known} == set()
