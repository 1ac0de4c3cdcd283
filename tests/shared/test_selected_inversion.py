"""Selected entries of Z against a dense inverse."""

import numpy as np
import pytest

from unifilar.network import inversion
from unifilar.network.inversion import ImpedanceMatrix


def random_network(seed, size, extra):
    rng = np.random.default_rng(seed)
    later = np.arange(1, size)
    one = np.concatenate([later, rng.integers(0, size, extra)])
    other = np.concatenate([rng.integers(0, later), rng.integers(0, size, extra)])
    one, other = one[one != other], other[one != other]
    series = 1 / (rng.uniform(0, 1, len(one)) + 1j * rng.uniform(0.1, 1, len(one)))
    shunt = np.zeros(size, dtype=complex)
    shunt[rng.integers(0, size, 3)] = 0.2 - 2j
    return one, other, series, shunt


def dense_inverse(one, other, series, shunt):
    matrix = np.diag(shunt)
    for i, j, y in zip(one, other, series, strict=True):
        matrix[[i, j], [i, j]] += y
        matrix[[i, j], [j, i]] -= y
    return np.linalg.inv(matrix)


def assert_matches_dense(one, other, series, shunt):
    size, dense = len(shunt), dense_inverse(one, other, series, shunt)

    matrix = ImpedanceMatrix(one, other, series, shunt, np.ones(size, dtype=bool))

    np.testing.assert_allclose(matrix.diagonal, dense.diagonal(), atol=1e-10)
    np.testing.assert_allclose(matrix.between(one, other), dense[one, other], atol=1e-10)
    few, many = np.array([size - 1, 0]), np.arange(size)
    for rows, columns in ((few, many), (many, few)):
        found = np.zeros((len(rows), len(columns)), dtype=complex)
        for down, across, block in matrix.transfers(rows, columns):
            found[down, across] = block
        np.testing.assert_allclose(found, dense[np.ix_(rows, columns)], atol=1e-10)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("size", "extra"), [(2, 0), (60, 0), (60, 10), (60, 200), (150, 4000)])
def test_trees_and_meshes(seed, size, extra, monkeypatch):
    """The last is too meshed to eliminate, and the blocks are made small enough to be several."""
    monkeypatch.setattr(inversion, "_BLOCK_ENTRIES", 2 * size - 1)

    assert_matches_dense(*random_network(seed, size, extra))


def test_a_node_whose_pivot_vanishes_waits():
    one, other = np.array([0, 1, 2]), np.array([1, 2, 3])

    assert_matches_dense(one, other, np.array([-1j, 1j, -2j]), np.array([-1j, 0, 0, -3j]))


def test_a_network_with_no_sound_pivot_goes_to_pivoted_lu():
    assert_matches_dense(np.array([0]), np.array([1]), np.array([-1j]), np.array([1j, 1j]))


def test_an_unearthed_component_is_left_at_zero():
    one, other, earthed = np.array([0, 2]), np.array([1, 3]), np.array([True, True, False, False])

    matrix = ImpedanceMatrix(one, other, np.array([1 + 0j, 1]), np.array([1, 0, 0, 0]), earthed)

    assert matrix.diagonal.tolist() == [1, 2, 0, 0]
    assert matrix.columns(np.array([1, 2])).T.tolist() == [[1, 2, 0, 0], [0, 0, 0, 0]]


def test_a_long_chain_is_the_sum_of_its_impedances():
    size = 50_000
    later, shunt = np.arange(1, size), np.zeros(size)
    shunt[0] = 1

    matrix = ImpedanceMatrix(later - 1, later, np.ones(size - 1) + 0j, shunt, np.ones(size, bool))

    np.testing.assert_allclose(matrix.diagonal, np.arange(1, size + 1), rtol=1e-12)
