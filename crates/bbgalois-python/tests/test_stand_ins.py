"""The reading of Sage's objects, where there is no Sage.

The package knows those objects by the names of their classes, so these stand-ins have the same
names, and the few methods that it calls. `test_sage.py` shows that the real ones behave alike.
"""

from fractions import Fraction
from inspect import isfunction

import pytest

import bbgalois


def stand_in(names, **answers):
    """An object of the Sage classes `names`. A method is a function, or else its answer."""
    bases = [type(name, (), {"__module__": "sage.x"}) for name in ["SageObject", *names.split()]]
    methods = {
        key: staticmethod(answer if isfunction(answer) else lambda answer=answer: answer)
        for key, answer in {"__call__": lambda x: x, **answers}.items()
    }
    return type("StandIn", tuple(bases), methods)()


def rational(x):
    x = Fraction(x)
    return stand_in(
        "Rational",
        numerator=x.numerator,
        denominator=x.denominator,
        list=lambda: [rational(x)],
        __mul__=lambda n: rational(x * n),
    )


def field(name, *coefficients):
    polynomial = stand_in("Polynomial", list=list(map(rational, coefficients)))
    return stand_in(
        "NumberField_generic", is_absolute=True, defining_polynomial=polynomial, variable_name=name
    )


def element(K, *coefficients):
    return stand_in("NumberFieldElement", parent=K, list=list(map(rational, coefficients)))


GAUSSIAN = field("zeta4", 1, 0, 1)


def test_a_curve_brings_its_field():
    pairs = [(1, 1), (-1, 1), (1, 1), (0, -5), (0, 2)]
    invariants = [element(GAUSSIAN, *pair) for pair in pairs]
    curve = stand_in("EllipticCurve_generic", base_ring=GAUSSIAN, a_invariants=invariants)
    assert bbgalois.analyze(curve) == bbgalois.analyze("[a+1,a-1,a+1,-5a,2a]", field="x^2+1")
    assert bbgalois.compare(curve, "[zeta4 + 1, zeta4 - 1, zeta4 + 1, -5zeta4, 2*zeta4]")
    with pytest.raises(bbgalois.InputError, match="mixed"):
        bbgalois.analyze(curve, field="x^2+4")


def test_ideals_of_a_field_that_is_not_monic():
    K = field("t", 2, 0, Fraction(1, 2))
    ideal = stand_in(
        "Ideal_generic NumberFieldIdeal", gens=[element(K, 5), element(K, 2, Fraction(1, 2))]
    )
    assert bbgalois.primes(S=ideal) == bbgalois.primes("x^2+4", "(5, 2 + a/2)")


def test_a_newform_brings_its_level_weight_and_character(newform):
    a = newform(7, 3)
    form = stand_in(
        "Newform ModularForm_abstract",
        level=7,
        weight=3,
        base_ring=stand_in("RationalField", is_absolute=True),
        character=lambda: lambda p: rational(1 if p % 7 in (1, 2, 4) else -1),
        coefficients=lambda indices: [rational(a[n]) for n in indices],
    )
    assert bbgalois.compare(form, {"table": a, "level": 7, "weight": 3})
    assert "representation of the eigenform of" in " ".join(str(bbgalois.analyze(form)).split())


def test_a_residue_is_no_integer():
    residue = stand_in("IntegerMod_int", __index__=2)
    with pytest.raises(bbgalois.InputError, match="exact"):
        bbgalois.analyze(traces={3: residue})


def test_a_set_of_sage_is_no_list():
    members = stand_in("Set_object_enumerated", __iter__=lambda: iter([rational(2), rational(3)]))
    assert [p.norm for p in bbgalois.primes(S=members)] == [2, 3]
    for call in (bbgalois.analyze, lambda curve: bbgalois.analyze(curve=curve)):
        with pytest.raises(bbgalois.InputError, match="set has no order"):
            call(members)


def test_traces_and_lambda_convert_over_the_coefficient_field():
    # Python's complex numbers play the elements of Q(i).
    polynomial = stand_in("Polynomial", list=list(map(rational, [1, 0, 1])))
    E = stand_in(
        "NumberField_generic",
        is_absolute=True,
        defining_polynomial=polynomial,
        variable_name="x",
        gen=1j,
        ideal=lambda generators: generators,
    )

    def eisenstein(p):
        twist = f"{p.norm}*x^{[None, 0, 1, 3, 2][p.norm % 5]}"
        return f"1 + {twist}", twist

    result = bbgalois.analyze(S=[2, 5], traces=eisenstein, coefficients=E, max_width=4)
    first = result.queried[0]
    assert (first.norm, first.trace.sage(), first.determinant.sage(E)) == (3, 1 - 3j, -3j)
    assert result.lambda_.sage() == [2, 1 + 1j]
    with pytest.raises(bbgalois.InputError, match="mixed"):
        first.trace.sage(field("t", 4, 0, 1))
    named_x = bbgalois.analyze(S=[2, 5], traces=eisenstein, coefficients="x^2+1", max_width=4)
    assert named_x.queried[0].trace.sage(E) == 1 - 3j
