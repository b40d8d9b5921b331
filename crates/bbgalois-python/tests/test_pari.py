"""The objects of real cypari2."""

import pytest

import bbgalois

pari = pytest.importorskip("cypari2").Pari(10**8)


@pytest.fixture(params=["nfinit(y^2 + 23)", "bnfinit(x^3 - x^2 + 2*x + 8)", "nfinit(z^2 - 45)"])
def K(request):
    return pari(request.param)


def test_ideals_in_every_form(K):
    for p in bbgalois.primes(K, up_to=pari(30)):
        ideal = p.pari()
        assert K.idealnorm(ideal) == p.norm
        for form in (ideal, [ideal], K.idealhnf(ideal), K.idealfactor(ideal)):
            assert list(bbgalois.primes(K, form)) == [p]
    assert bbgalois.primes(K, pari.factor(30)).S == bbgalois.primes(K, K.idealfactor(30)[0]).S


def test_an_element_may_be_a_polmod_a_polynomial_or_a_column(K):
    element = K.nfbasistoalg(pari([3, 2, 1][: len(K.nf_get_zk())]).Col())
    expected = list(K.idealfactor(element)[0])
    for form in (element, element.lift(), K.nfalgtobasis(element)):
        found = [p.pari() for p in bbgalois.primes(K, [form])]
        assert len(found) == len(expected) and all(p in expected for p in found)
    with pytest.raises(bbgalois.InputError, match="a list or an element"):
        bbgalois.primes(K, K.nfalgtobasis(element))


def test_a_curve_is_the_one_whose_points_pari_counts(K):
    E = pari([0, K.nf_get_zk()[1], 0, 1, 0]).ellinit(K)
    assert bbgalois.compare(E, E.ellap, S=[E[11]])


def test_discriminants_and_cubics_convert():
    for variable in "xy":
        K = pari(f"nfinit({variable}^2 + 1)")
        E = pari(f"[{variable}, 1]").ellinit(K)
        residual = bbgalois.analyze(E).residual
        cubic = residual.cubic.pari()
        assert cubic.poldegree() == 3
        for d in (cubic.poldisc(), E[11]):
            assert pari("(K, d) -> nfeltissquare(K, d)")(K, d * residual.discriminant.pari())


def test_over_the_rationals():
    E = pari("ellinit([0, -1, 1, -10, -20])")
    assert bbgalois.compare(E, E.ellap, S=pari("factor(22)[, 1]"))
    assert bbgalois.compare(E, pari("p -> ellap(ellinit([0, -1, 1, 0, 0]), p)"), S=[11])
    assert bbgalois.compare(E, {"table": E.ellan(200), "level": pari(11)})
    assert bbgalois.compare(E, {"table": E.ellan(200).Ser() * pari("x"), "level": 11})
    assert bbgalois.compare(pari("[0, -1, 1, 0, 0]"), E.mffromell()[1])


@pytest.mark.parametrize(
    "space", ["[1, 12]", "[7, 3, -7]", "[29, 2]", "[5, 5, Mod(2, 5)]", "[5, 7, Mod(3, 5)]"]
)
def test_newforms(space):
    (f,) = pari(f"mfeigenbasis(mfinit({space}, 0))")
    level, weight = f.mfparams()[:2]
    a = f.mfcoefs(300)
    assert bbgalois.compare(f, {"table": a, "level": level, "weight": weight})


def test_traces_and_lambda_convert():
    (f,) = pari("mfeigenbasis(mfinit([29, 2], 0))")
    result = bbgalois.analyze(f)
    assert all(p.trace.pari() == f.mfcoef(p.norm) for p in result.queried)
    E = f.mfparams()[3].nfinit()
    lines = bbgalois.images(f, up_to=7).images
    assert [E.idealnorm(line.lambda_.pari(E)) for line in lines] == [2, 9, 25, 7, 7]
    assert lines[0].lambda_.pari(E) == result.lambda_.pari(E)
    first = bbgalois.analyze([0, -1, 1, 0, 0]).queried[0]
    assert first.trace.pari() == first.trace == -1 and first.trace.pari().type() == "t_INT"


def test_a_newform_over_a_named_field_is_its_base_change():
    (f,) = pari("mfeigenbasis(mfinit([11, 2], 0))")
    proof = bbgalois.compare([0, -1, 1, 0, 0], f, field="x^3 - 2", checks=20)
    assert proof and 25 in {p.norm for p in proof.queried}


@pytest.mark.parametrize(
    "keys",
    [
        {"curve": "ellinit([1, 1], 5)"},
        {"curve": "ellinit([1, 1], O(5^9))"},
        {"curve": "[1.0, 1]"},
        {"curve": "[I, 1]"},
        {"curve": "[Mod(Mod(1, 5) * y, y^2 + 1), 1]"},
        {"curve": "[[1, 1]~, 1]", "field": "y^2 + 23"},
        {"curve": "[1, 1]", "field": "[1, 0, 2]"},
        {"curve": "[1, 1]", "field": "y^2 + 23", "S": "idealprimedec(nfinit(y^2 + 23), 2)"},
        {"curve": "[1, 1]", "field": "nfinit(y^2 + 1)", "S": "idealprimedec(nfinit(y^2 + 2), 3)"},
        {"curve": "[1, 1]", "field": "nfinit(y^2 + 1)", "S": "[3, 1; 0, 1]"},
        {"curve": "ellinit([1, y], nfinit(y^2 + 1))", "field": "y^2 + 4"},
        {"table": "mfbasis(mfinit([23, 2], 0))[1]"},
        {"table": "mfTheta()"},
    ],
)
def test_what_could_be_misread_is_refused(keys):
    with pytest.raises(bbgalois.InputError):
        bbgalois.analyze(**{key: pari(code) for key, code in keys.items()})
