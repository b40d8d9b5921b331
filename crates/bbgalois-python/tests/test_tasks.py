"""The tasks, on plain Python objects."""

import base64
import doctest
import io
import pickle
import re
import subprocess
import sys
from fractions import Fraction

import pytest

import bbgalois

ELEVEN = [0, -1, 1, -10, -20]
GAUSSIAN = ["a+1", "a-1", "a+1", "-5*a", "2*a"]


def at_primes(coefficients):
    primes = bbgalois.primes(up_to=len(coefficients) - 1)
    return {p.norm: coefficients[p.norm] for p in primes}


@pytest.mark.parametrize("name", ["bbgalois", "bbgalois._tasks", "bbgalois._running"])
def test_the_examples_in_the_docstrings(name):
    failed, tried = doctest.testmod(sys.modules[name])
    assert (failed, tried > 0) == (0, True)


def test_the_examples_in_the_manual(fixtures, monkeypatch):
    monkeypatch.chdir(fixtures.parent)
    manual = (fixtures.parent / "docs/python.md").read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", manual, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried > 0) == (0, True)


def test_a_result_has_the_keys_of_the_json_as_attributes():
    result = bbgalois.analyze(curve=[0, 0, 0, -1369, 0])
    assert result.to_dict() == bbgalois.run({"curve": [0, 0, 0, -1369, 0]})
    assert (result.status, result.class_, result["class"]) == ("ok", "large", "large")
    assert [p.norm for p in result.S] == [2, 37]
    assert sorted(leaf.discriminant for leaf in result.graph.leaves) == ["-1", "2"]
    assert (result.queried[0].label, result.queried[0].determinant) == ("3.1", 3)
    assert result.needs is None and result.residual.cubic is None
    assert "graph" in dir(result) and "needs" not in result
    with pytest.raises(AttributeError):
        _ = result.grpah


def test_a_result_prints_as_the_report_and_shows_in_jupyter():
    result = bbgalois.analyze(curve=[-7, 6])
    assert str(result) == repr(result) == result.text().rstrip()
    assert "width 2" in " ".join(str(result).split())
    assert result._repr_svg_() == result.svg() and "<svg" in result.svg()
    proof, picture = result._repr_markdown_().split("base64,")
    assert "$" in proof and base64.b64decode(picture.rstrip('">')).decode() == result.svg()
    assert "\\" in result.latex() and "--" in result.dot() and "verified" in result.gp()
    listing = bbgalois.primes(up_to=5)
    assert "5.1" in str(listing) and "early" not in str(listing)
    assert listing._repr_svg_() is None
    with pytest.raises(bbgalois.UsageError, match="isogeny graph"):
        listing.svg()


def test_results_and_errors_survive_pickling():
    result = bbgalois.analyze(field="x^2+1", curve=["a", 1])
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, str(copy), copy.latex(), copy.S) == (
        result,
        str(result),
        result.latex(),
        result.S,
    )
    parts = [result.S[0], result.residual.cubic, result.residual]
    assert pickle.loads(pickle.dumps(parts)) == parts
    assert type(pickle.loads(pickle.dumps(bbgalois.LimitError("r")))) is bbgalois.LimitError


def test_a_function_is_asked_once_for_each_prime_and_may_refuse(newform):
    tau, asked = newform(1, 12), []

    def traces(p):
        asked.append(p)
        assert (p.label, p.generators[0], int(p)) == (f"{p.norm}.1", str(p.norm), p.norm)
        return None if p.norm == 3 or p.norm >= len(tau) else tau[p]

    result = bbgalois.analyze(S=[2], traces=traces, weight=12)
    table = bbgalois.analyze(S=[2], traces=at_primes(tau), weight=12)
    assert result.status == "ok" and result.graph == table.graph
    assert len(set(asked)) == len(asked) and asked[0].norm == 3
    assert set(result.queried) <= set(asked[1:])
    assert bbgalois.analyze(S=[2], traces=lambda p: None).status == "undetermined"


def test_determinants_come_in_pairs_or_apart(newform):
    a = at_primes(newform(7, 3))
    del a[7]

    def det(p):
        return (1 if int(p) % 7 in (1, 2, 4) else -1) * int(p) ** 2

    ways = [
        {"traces": {p: (a[p], det(p)) for p in a}},
        {"traces": a, "determinants": {p: det(p) for p in a}},
        {"table": {"traces": a, "determinants": {p: det(p) for p in a}}},
        {"traces": [(p, a[p], det(p)) for p in a]},
        {"traces": lambda p: (a.get(p.norm), det(p))},
        {"traces": lambda p: a.get(p.norm), "determinants": det},
        {"table": newform(7, 3), "level": 7},
    ]
    for way in ways:
        assert bbgalois.analyze(S={2, 7}, weight=3, **way).determinant.twist == "-7"


def test_a_table_is_a_path_a_file_or_text(fixtures):
    path = fixtures / "bianchi-200.2-a.csv"
    text = path.read_text()
    for table in (path, str(path), text, text.encode("utf-16"), io.StringIO(text)):
        assert bbgalois.analyze(field="x^2+1", S=10, table=table).graph.vertices == 10
    with pytest.raises(bbgalois.FileError, match="no-such.csv"):
        bbgalois.analyze(table="no-such.csv")


def test_a_plan_filled_in_is_a_proof():
    plan = bbgalois.compare(GAUSSIAN, field=[1, 0, 1], checks=3)
    assert isinstance(plan, bbgalois.Plan)
    values = {p: p.trace for p in plan.expected}
    # The primes bring their field.
    proof = bbgalois.compare(GAUSSIAN, values, S=plan.S)
    assert proof and proof.field == "x^2 + 1"
    assert bbgalois.compare(GAUSSIAN, plan.csv(), S=plan.S).needs
    assert bbgalois.compare({"traces": values.get}, {"curve": GAUSSIAN}, S=plan.S)

    first = plan.expected[0]
    wrong = bbgalois.compare(GAUSSIAN, {**values, first: first.trace + 2}, S=plan.S)
    assert not wrong and (wrong.verdict, wrong.witness) == ("different", first)
    short = bbgalois.compare(GAUSSIAN, {first: first.trace}, S=plan.S)
    assert not short and short.verdict is None and short.needs


def test_ell_and_coefficients_reach_the_job():
    assert bbgalois.analyze(curve=ELEVEN, ell=3).residual.image == "GL(2,3)"

    # The sum of 1 and a character of order 4 times the cyclotomic one.
    def eisenstein(p):
        twist = f"{p.norm}*c^{[None, 0, 1, 3, 2][p.norm % 5]}"
        return f"1 + {twist}", twist

    for key in ("lambda_", "lambda"):
        keys = {"coefficients": "c^2+1", key: "c+1", "max_width": 6}
        result = bbgalois.analyze(S=[2, 5], traces=eisenstein, **keys)
        assert (result.graph.width, result.graph.exact) == (6, False)
        assert "c" in str(result.lambda_)
    with pytest.raises(bbgalois.NoLambdaError):
        bbgalois.analyze(S=[2], traces={3: "b"}, coefficients="b^2+b+1")


def test_match_takes_lists_dicts_and_files(newform, tmp_path):
    forms = {
        "delta": {"table": newform(1, 12), "level": 1, "weight": 12},
        "eleven": {"traces": at_primes(newform(11, 2)), "level": 11},
    }
    result = bbgalois.match({"37a": [0, 0, 1, -1, 0], "11a": ELEVEN}, forms)
    assert [(line.id, line.form) for line in result] == [("37a", None), ("11a", "eleven")]
    assert not result and result.unmatched == ["delta"]
    assert "delta" in str(result) and "verified" in result.gp()

    path = tmp_path / "curves.txt"
    path.write_text("11 a 1 [0,-1,1,-10,-20] 0 5\n11 a 3 [0,-1,1,0,0] 0 5\n")
    for curves in (path, str(path), path.read_text(), [path], [ELEVEN, {"curve": "[0,-1,1,0,0]"}]):
        assert [line.form for line in bbgalois.match(curves, forms)] == ["eleven"] * 2


def test_test_sets_take_their_own_elements_back():
    sets = bbgalois.test_sets("x^2+1", [2])
    again = bbgalois.test_sets(S=sets.S, basis=sets.basis[::-1])
    assert again.special_basis == sets.basis[::-1] and again.T1 == sorted(sets.T1)


def test_numbers_of_any_size_and_kind():
    result = bbgalois.analyze(S=[2], traces=lambda p: 1 + p.norm**999, weight=1000, max_width=2)
    assert all(p.trace == 1 + p.norm**999 for p in result.queried)
    big = bbgalois.analyze(S=[2], traces={100003: 1 + 100003**999}, weight=1000)
    assert big.queried[0].trace == 1 + 100003**999
    assert bbgalois.compare([Fraction(-1, 16), 0.0], (-1, 0))


@pytest.mark.parametrize(
    "error, match, keys",
    [
        (bbgalois.InputError, "singular", {"curve": [0, 0]}),
        (bbgalois.InputError, "curve: 0.1 is not exact", {"curve": [0.1, 1]}),
        (bbgalois.InputError, "label", {"S": [5.1], "traces": {3: 0}}),
        (bbgalois.InputError, "True", {"curve": [True, 1]}),
        (bbgalois.InputError, "field", {"field": 5, "curve": [1, 1]}),
        (bbgalois.InputError, "has the traces 0 and 2", {"traces": {3: 0, "3": 2}}),
        (bbgalois.InputError, "tuple", {"traces": {3: [0, 3]}}),
        (bbgalois.InputError, "list of values", {"table": {"an": 3}}),
        (bbgalois.InputError, "timeout", {"curve": [1, 1], "timeout": float("inf")}),
        (bbgalois.UsageError, "task", {"curve": [1, 1], "task": "primes"}),
        (bbgalois.OracleError, "at 3.1", {"traces": lambda p: 0.5}),
        (bbgalois.Error, "3.1", {"traces": lambda p: "many"}),
        (bbgalois.Error, "wieght", {"traces": {3: 0}, "wieght": 4}),
        (bbgalois.UsageError, "curve", {}),
        (bbgalois.UsageError, "curve", {"curve": [1, 1], "traces": {3: 0}}),
        (bbgalois.UsageError, "threads", {"curve": [1, 1], "threads": 0}),
        (bbgalois.ContradictionError, "contradict", {"S": [2], "traces": {3: 1, 5: 1, 7: 1}}),
        (bbgalois.LimitError, "weight", {"traces": {3: 0}, "weight": 10**6}),
        (bbgalois.StrictError, "Ramanujan", {"traces": {3: 252}, "strict": True}),
    ],
)
def test_failures_have_classes(error, match, keys):
    with pytest.raises(error, match=match) as caught:
        bbgalois.analyze(**keys)
    assert isinstance(caught.value, bbgalois.Error)


def test_primes_of_two_fields_do_not_mix():
    (five, _), (seven,) = bbgalois.primes("x^2+1", 5), bbgalois.primes(S=7)
    with pytest.raises(bbgalois.InputError, match="mixed"):
        bbgalois.primes("x^2+4", [five])
    with pytest.raises(bbgalois.InputError, match="mixed"):
        bbgalois.primes(S=[five, seven])
    with pytest.raises(TypeError):
        int(five)


def test_warnings_are_python_warnings_too():
    with pytest.warns(bbgalois.DataWarning) as caught:
        result = bbgalois.analyze(S=[2], traces={3: 252})
    assert [str(w.message) for w in caught] == [w.message for w in result.warnings]
    assert caught[0].filename == __file__


def test_neither_sage_nor_pari_is_imported():
    script = """
import sys, bbgalois
prime = bbgalois.analyze(curve=[-7, 6]).S[0]
for convert in (prime.sage, prime.pari):
    try:
        convert()
    except bbgalois.UsageError as error:
        print(error)
print([name for name in sys.modules if name.startswith(("sage", "cypari"))])
"""
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert out.splitlines() == ["import Sage first", "import cypari2 first", "[]"]


def test_only_a_proof_is_true(newform):
    forms = {"eleven": {"traces": at_primes(newform(11, 2)), "level": 11}}
    plan = bbgalois.compare(ELEVEN, forms.get("11a"))
    assert plan.status == "ok" and not plan
    assert bbgalois.analyze(ELEVEN) and not bbgalois.analyze(S=[2], traces=lambda p: None)
    assert not bbgalois.match([], forms)
    lines = list(bbgalois.match([ELEVEN, [0, 0, 1, -1, 0]], forms))
    assert [bool(line) for line in lines] == [True, False]
    assert bbgalois.character(S=[2], values=[3, 5], power=1)
    assert not bbgalois.character(S=[2], values=[3, 5], power=2)
    assert bbgalois.character(S=[2], inert=[3]) and not bbgalois.character(S=[2], inert=None)
    assert bbgalois.images([0, 0, 1, -1, 0]) and not bbgalois.images(ELEVEN)
    assert not all(bbgalois.images(ELEVEN))


@pytest.mark.parametrize(
    "call",
    [
        lambda: bbgalois.analyze(curve={-7, 6}),
        lambda: bbgalois.analyze(frozenset({-7, 6})),
        lambda: bbgalois.compare(ELEVEN, {"curve": {0, -1, 1, -10, -20}}),
        lambda: bbgalois.match([{-7, 6}], [{"traces": {3: 0}}]),
        lambda: bbgalois.analyze(table={1, -24, 252}, level=1, weight=12),
        lambda: bbgalois.analyze(table={"ap": {-24, 252}}, level=1, weight=12),
        lambda: bbgalois.character(S=[2], values={3, 5}, power=1),
        lambda: bbgalois.test_sets(S=[2], basis={-1, 2}),
    ],
)
def test_a_set_is_no_list(call):
    with pytest.raises(bbgalois.InputError, match="set has no order"):
        call()


def test_a_set_serves_where_order_means_nothing():
    assert bbgalois.character(S={2}, inert={3}).discriminant == "-1"
    rows = {3: 0, 5: -2, 7: 0}
    assert bbgalois.compare([-1, 0], set(rows.items())) and bbgalois.compare([-1, 0], rows.items())


def test_images_gives_a_line_for_each_prime(newform):
    result = bbgalois.images(table=newform(1, 12), level=1, weight=12, up_to=30)
    assert [line.ell for line in result if not line] == [2, 3, 5, 7, 23]
    lines = {line.ell: line for line in result}
    assert (lines[23].left[0], lines[23].discriminants) == ("dihedral", ["-23"])
    assert (lines[2].image, lines[17].lambda_, lines[17].left) == ("reducible", "(17)", None)
    assert [(p.norm, p.trace) for p in lines[17].witnesses] == [(3, 252), (5, 4830)]
    assert "Witnesses" in result.latex() and "verified" in result.gp()
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_match_has_the_latex_of_each_proof(newform):
    forms = [{"traces": at_primes(newform(11, 2)), "level": 11}]
    latex = bbgalois.match({"first": ELEVEN, "third": [0, -1, 1, 0, 0]}, forms).latex()
    assert latex.count("Tate module") == 2 and latex.count("documentclass") == 1


def test_an_error_has_its_place():
    with pytest.raises(bbgalois.InputError) as caught:
        bbgalois.analyze(table="3,0\n5,1.5\n")
    assert (caught.value.place["line"], caught.value.place["before"]) == (2, "5,")


def test_messages_call_q_by_its_name():
    with pytest.raises(bbgalois.InputError, match=r"x\^2 \+ 1 and Q are mixed"):
        bbgalois.primes("x^2+1", list(bbgalois.primes(S=7)))
