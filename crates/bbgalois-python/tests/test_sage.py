"""The objects of real Sage. `cargo xtask sage` runs these."""

import re
import subprocess
import sys

import pytest

import bbgalois

sage = pytest.importorskip("sage.all")
QQ, ZZ, EllipticCurve, NumberField = sage.QQ, sage.ZZ, sage.EllipticCurve, sage.NumberField
x = sage.polygen(QQ)

FIELDS = {
    "named like a coordinate": lambda: NumberField(x**2 - x + 6, "y"),
    "a long name": lambda: NumberField(x**3 - x**2 + 2 * x + 8, "theta0"),
    "quadratic": lambda: sage.QuadraticField(5),
    "cyclotomic": lambda: sage.CyclotomicField(3),
    "not monic": lambda: NumberField(2 * x**2 - x / 3 + 1, "i"),
    "relative": lambda: NumberField([x**2 + 1, x**2 - 2], "a,b"),
}


@pytest.fixture(params=FIELDS)
def K(request):
    return FIELDS[request.param]()


def test_primes_go_to_their_ideals_and_back(K):
    for p in bbgalois.primes(K, up_to=ZZ(30)):
        ideal = p.sage()
        assert ideal.number_field() is K and ideal.is_prime() and ideal.absolute_norm() == p.norm
        assert list(bbgalois.primes(S=ideal)) == [p]
        assert K.ideal([K(g) for g in p.generators]) == ideal
    S = bbgalois.primes(K, 30).S
    assert bbgalois.primes(S=K.ideal(30).factor()).S == bbgalois.primes(S=[K(30)]).S == S


def test_a_curve_is_the_one_whose_points_sage_counts(K):
    g = K(K.integral_basis()[-1])
    E = EllipticCurve(K, [0, g, 0, 1, 0])

    def traces(p):
        F = p.sage().residue_field()
        cubic = [t**3 + F(g) * t**2 + t for t in F]
        return sum(-1 if y.is_square() else 1 for y in cubic if y)

    assert bbgalois.compare(E, traces, S=[E.discriminant()])
    twist = bbgalois.compare(E, E.quadratic_twist(5 * g + 1))
    assert twist.verdict == "different"


def test_discriminants_and_cubics_convert():
    K = NumberField(x**2 + 1, "z")
    z = K.gen()
    E = EllipticCurve([z, 1])
    residual = bbgalois.analyze(E).residual
    cubic = residual.cubic.sage()
    assert cubic.base_ring() is K and cubic == K["x"](residual.cubic)
    assert E.division_polynomial(2).roots(K.extension(cubic, "r"))
    assert K(residual.discriminant) == residual.discriminant.sage()
    assert (K(residual.discriminant) * E.discriminant()).is_square()

    # A job that was given no Sage field takes any that has its polynomial.
    basis = bbgalois.test_sets("x^2+1", [2]).basis
    assert [d.sage(K) for d in basis] == [K(d.replace("a", "z")) for d in basis]
    with pytest.raises(bbgalois.InputError, match="mixed"):
        basis[0].sage(sage.QuadraticField(-4))


def test_text_may_use_the_generators_own_name():
    K = sage.CyclotomicField(4)
    assert bbgalois.primes(K, ["2zeta4 + 1"]).S == bbgalois.primes(S=2 * K.gen() + 1).S
    with pytest.raises(bbgalois.InputError, match="relative"):
        bbgalois.primes(FIELDS["relative"](), ["a + 2"])


def test_over_the_rationals():
    E = EllipticCurve("11a1")
    assert bbgalois.compare(E, E.ap, S=ZZ.ideal(11), checks=ZZ(2), timeout=sage.RR(600))
    assert bbgalois.compare(E, {p: E.ap(p) for p in sage.primes(200)}, S=sage.factor(22))
    assert bbgalois.compare(E, {"table": E.q_expansion(200), "level": E.conductor()})
    assert bbgalois.compare(E, E.modular_form())
    result = bbgalois.analyze(E)
    assert result.S[1].sage() == ZZ.ideal(11) and result.residual.discriminant.sage() == -11
    assert QQ["t"](result.residual.cubic).discriminant().squarefree_part() == -11
    assert bbgalois.run({"id": ZZ(1), "curve": E}) == {**result.to_dict(), "id": 1}
    assert bbgalois.analyze(E, field=x**2 + 1).field == "x^2 + 1"


def test_rational_newforms():
    delta = bbgalois.analyze(sage.CuspForms(1, 12).gen(0))
    table = bbgalois.analyze(table=sage.delta_qexp(200), level=1, weight=12)
    assert delta.graph == table.graph and delta.determinant.cyclotomic_power == 11
    (odd,) = sage.Newforms(sage.Gamma1(7), 3)
    assert bbgalois.analyze(odd).determinant.twist == "-7"
    forms = sage.Newforms(37, 2)
    curves = {label: EllipticCurve(label) for label in ("37b1", "11a1", "37a1")}
    result = bbgalois.match(curves, {"a": forms[0], "b": forms[1]})
    assert [(line.id, line.form) for line in result] == [
        ("37b1", "b"),
        ("11a1", None),
        ("37a1", "a"),
    ]


def test_a_newform_that_is_not_rational():
    (f,) = sage.Newforms(29, 2, names="a")
    E = f.base_ring()
    (above_two,) = E.primes_above(2)
    result = bbgalois.analyze(f, lambda_=above_two)
    table = {p: f[p] for p in sage.primes(200)}
    assert result.residual.image == bbgalois.analyze(traces=table, S=[29]).residual.image
    assert bbgalois.compare(f, table)
    assert bbgalois.compare(table, {"traces": lambda p: f[p.norm], "coefficients": E}, S=[29])
    (conjugation,) = [s for s in E.automorphisms() if s(E.gen()) != E.gen()]
    assert not bbgalois.compare(f, {p: conjugation(a) for p, a in table.items()})
    with pytest.raises(bbgalois.OracleError, match="coefficients"):
        bbgalois.analyze(traces=lambda p: f[p.norm], S=[29])
    with pytest.raises(bbgalois.InputError, match="weight 2, not 4"):
        bbgalois.analyze(f, weight=4)


def test_a_newform_over_a_relative_field_is_the_one_that_pari_has():
    (chi,) = [c for c in sage.DirichletGroup(5) if c(2) == c.base_ring().gen()]
    (f,) = sage.Newforms(chi, 7, names="a")
    assert f.base_ring().is_relative()
    (g,) = sage.pari("mfeigenbasis(mfinit([5, 7, Mod(2, 5)], 0))")
    assert bbgalois.compare(f, g).verdict == "isomorphic"


@pytest.mark.parametrize(
    "keys",
    [
        lambda: {"curve": EllipticCurve(sage.GF(5), [1, 1])},
        lambda: {"curve": EllipticCurve(sage.Qp(5), [1, 1])},
        lambda: {"curve": [sage.Mod(1, 5), 1]},
        lambda: {"curve": [sage.RR(1), 1]},
        lambda: {"curve": [sage.sqrt(2), 1]},
        lambda: {"curve": [sage.QQbar(2).sqrt(), 1]},
        lambda: {"curve": [x, 1], "field": x**2 + 1},
        lambda: {"curve": [sage.QuadraticField(2).gen(), 1], "field": "x^2 - 8"},
        lambda: {"curve": [sage.QuadraticField(2).gen(), sage.QuadraticField(3).gen()]},
        lambda: {"curve": EllipticCurve([1, 1]), "S": sage.QuadraticField(2).ideal(3)},
        lambda: {"curve": [1, 1], "field": sage.GF(5)},
        lambda: {"traces": {3: sage.Zp(2)(1)}},
        lambda: {"traces": lambda p: sage.Mod(2, 8)},
        lambda: {"traces": {3: 0}, "S": QQ.ideal(5)},
        lambda: {"traces": {3: 0}, "S": sage.Primes()},
        lambda: {"table": sage.CuspForms(23, 2).gen(0)},
        lambda: {"table": 2 * sage.CuspForms(11, 2).gen(0)},
    ],
)
def test_what_could_be_misread_is_refused(keys):
    with pytest.raises(bbgalois.InputError):
        bbgalois.analyze(**keys())


def test_an_alarm_of_sage_stops_a_run():
    # In a process of its own, since the notebook's client replaces Sage's signal handler here.
    script = """
from sage.all import alarm, primes
from cysignals.signals import AlarmInterrupt
import bbgalois
alarm(0.5)
try:
    bbgalois.test_sets("x^4 - x - 101", primes(14))
except AlarmInterrupt:
    print(bbgalois.analyze(curve=[-7, 6]).graph.vertices)
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=600) == b"4\n"


def test_the_example_in_the_manual(fixtures):
    manual = (fixtures.parent / "docs/python.md").read_text()
    (example,) = re.findall(r"```sage\n(.*?)```", manual, re.DOTALL)
    session = {**vars(sage), "x": sage.var("x"), "bbgalois": bbgalois}
    exec(sage.preparse(example), session)  # noqa: S102
    assert session["P"] == session["K"].prime_above(2) and session["cubic"].is_irreducible()
