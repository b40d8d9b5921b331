"""The functions `find` and `curves`."""

import pickle

import pytest

import bbgalois

pari = pytest.importorskip("cypari2").Pari(10**8)


def test_a_function_gives_its_curve_over_the_users_field():
    K = pari("nfinit(y^2 - y + 6)")
    E = pari("[y + 1, 0, 1, 4*y + 4, y - 30]").ellinit(K)
    found = bbgalois.find(E.ellap, field=K, S=[26])
    assert found and found.conductor.norm == 26
    F = found.curve.pari()
    assert F.ellglobalred()[0] == E.ellglobalred()[0] and F[12] == found.j.pari()
    assert bbgalois.compare(found.curve, E, field=K)
    assert pickle.loads(pickle.dumps(bbgalois.find([-1, 0]))).conductor.norm == 32


def test_only_a_proof_is_true():
    candidate = bbgalois.find({3: -2, 5: 0, 11: 0, 13: -4}, S=[14])
    assert not candidate and candidate.curve and candidate.needs
    nothing = bbgalois.find({3: -1, 5: 1, 7: -2, 13: 4, 17: -2, 19: 0, 23: -1, 29: 2}, S=[11])
    assert not nothing and nothing.curve is None and nothing.lattices > 0
    with pytest.raises(bbgalois.InputError, match="Hasse"):
        bbgalois.find({3: 4}, S=[11])


def test_a_list_converts_and_can_be_stopped():
    found = bbgalois.curves(S=[2], all=True)
    assert found.count == len(found.curves) == sum(family.twists for family in found) == 24
    for entry in found.curves:
        assert entry.curve.pari().ellglobalred()[0] == entry.conductor_norm
    with pytest.raises(bbgalois.TimedOutError):
        bbgalois.curves(S=[30030], timeout=0.2)
