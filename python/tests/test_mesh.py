"""The mesh that can be edited."""

import copy
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

import exactri
from support import SQUARE, grid, uniform

pytestmark = pytest.mark.filterwarnings("ignore::exactri.Note")


def afresh(mesh, **options):
    vertices = mesh.vertices
    if len(vertices) == 0:
        return []
    edges = np.searchsorted(vertices, mesh.forced_edges)
    return vertices[exactri.triangulate(mesh.exact_points[vertices], edges, **options)].tolist()


def contents(mesh):
    arrays = mesh.vertices, mesh.forced_edges, mesh.triangles
    return mesh.exact_points, [array.tolist() for array in arrays]


def edit(mesh, rng):
    draw, vertices = rng.random(), mesh.vertices.tolist()
    if draw < 0.45 or not vertices:
        mesh.insert((Fraction(rng.randrange(6), 3), Fraction(rng.randrange(6), 3)))
    elif draw < 0.65:
        mesh.remove(rng.choice(vertices))
    elif draw < 0.9 or len(mesh.forced_edges) == 0:
        mesh.add_edge(rng.choice(vertices), rng.choice(vertices))
    else:
        mesh.remove_edge(*rng.choice(mesh.forced_edges.tolist()))


@pytest.mark.parametrize("ties", ["frame", "shape"])
def test_edits_leave_the_canonical_triangulation_which_copies_and_pickles_keep(ties):
    rng, mesh, refused = random.Random(1), exactri.Mesh([(0, 0), (1, 1), (0, 0)], ties=ties), 0
    for step in range(500):
        before = contents(mesh)
        try:
            edit(mesh, rng)
        except exactri.CrossingError:
            refused += 1
            assert contents(mesh) == before
        assert mesh.triangles.tolist() == afresh(mesh, ties=ties)
        if step % 25 == 0:
            twin = pickle.loads(pickle.dumps(mesh)) if step % 2 else copy.deepcopy(mesh)
            assert contents(twin) == contents(mesh)
            mesh = twin
    assert refused > 0


def test_indices_are_stable_and_arrays_outlive_edits():
    mesh = exactri.Mesh(SQUARE)
    triangles, points, twin = mesh.triangles, mesh.points, mesh.copy()
    mesh.remove(2)
    assert (mesh.insert(SQUARE[2]), mesh.insert(SQUARE[0])) == (4, 0)
    for point in uniform(2000):
        mesh.insert(point)
    assert triangles.tolist() == twin.triangles.tolist() == [[0, 1, 3], [1, 2, 3]]
    assert np.array_equal(points, SQUARE) and repr(twin) == "<exactri.Mesh: 4 vertices>"


def test_it_locates_as_a_triangulation_does():
    queries = np.array(grid(9)).reshape(9, 9, 2) / 2 - 0.5
    rows = exactri.Mesh(grid(4)).locate(queries)
    assert np.array_equal(rows, exactri.triangulate(grid(4)).locate(queries))
    line = exactri.Mesh([(0, 0), (2, 2), (4, 4)])
    assert [line.find((k, k)) for k in range(6)] == [(0,), (0, 1), (1,), (1, 2), (2,), ()]
    assert line.locate((1, 1)) == -1 and exactri.Mesh().find((0, 0)) == ()


def test_numbers_apply_to_later_points():
    mesh = exactri.Mesh([("0.1", 0)], numbers="double")
    assert mesh.insert(("0.1", 0)) == mesh.insert((0.1, 0)) == 0


def test_mistakes_are_named():
    mesh = exactri.Mesh(SQUARE, [(0, 2)])
    with pytest.raises(exactri.CrossingError) as caught:
        mesh.add_edge(1, 3)
    assert caught.value.edges == ((1, 3), (0, 2))
    mesh.remove(1)
    for call, words in (
        (lambda: mesh.remove(1), "point 1 was removed"),
        (lambda: mesh.remove(-1), "index"),
        (lambda: mesh.add_edge(0, 9), "no point 9"),
        (lambda: mesh.remove_edge(0, 3), "no forced edge 0 3"),
        (lambda: mesh.insert(SQUARE), "pair of numbers"),
        (lambda: mesh.insert((0, float("nan"))), "nan"),
        (lambda: exactri.Mesh([SQUARE]), "hull"),
        (lambda: exactri.Mesh(exactri.generate("regular", 5)), "turns"),
    ):
        with pytest.raises(exactri.InputError, match=words):
            call()
    assert len(exactri.Mesh([SQUARE], hull=True).forced_edges) == 4


def test_threads_share_a_mesh():
    mesh = exactri.Mesh()

    def work(seed):
        return [(mesh.insert(point), len(mesh.triangles))[0] for point in uniform(100, seed)]

    with ThreadPoolExecutor(4) as pool:
        indices = [index for part in pool.map(work, range(4)) for index in part]
    assert sorted(indices) == list(range(400)) and mesh.triangles.tolist() == afresh(mesh)


def test_it_is_written_and_drawn_as_it_stands(tmp_path):
    mesh = exactri.Mesh([(9, 9), (0, 0), (1, 0), (0, 0), (1, 1), (0, 1)])
    mesh.add_edge(3, 4)
    before = mesh.triangulation()
    assert before.triangles.tolist() == mesh.triangles.tolist()
    mesh.remove(0)
    with pytest.warns(exactri.Note, match="removed points are left out"):
        mesh.write(tmp_path / "mesh.txt")
    assert (tmp_path / "mesh.txt").read_text() == "0 1 3\n0 3 4\n"
    after = mesh.triangulation()
    assert (after.points[after.triangles] == mesh.points[mesh.triangles]).all()
    assert (len(before), after.forced_edges.tolist()) == (4, [[0, 3]])
    assert "<svg" in mesh._repr_svg_()
    assert (len(exactri.Mesh().triangulation()), exactri.Mesh()._repr_svg_()) == (0, None)
    axes = pytest.importorskip("matplotlib.figure").Figure().add_subplot()
    assert mesh.plot(axes).lines
    assert len(mesh.to_matplotlib().triangles) == 2
