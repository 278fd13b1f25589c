"""Nothing is rounded on the way in, and bad numbers are refused with their place."""

import itertools
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import exactri
from exactri import Points
from support import SQUARE

BIG = 2**53 + 1


def exact(values):
    return [tuple(point) for point in Points(values)]


@pytest.mark.parametrize("code", "?bBhHiIlLqQefdg")
@pytest.mark.parametrize("order", "<>")
def test_every_real_dtype_keeps_its_extremes(code, order):
    kind = np.dtype(code)
    if kind.kind == "f":
        info = np.finfo(kind)
        values = [info.max, info.smallest_subnormal, 1 + info.eps, kind.type(1) / 10]
        wanted = [Fraction(*kind.type(value).as_integer_ratio()) for value in values]
    else:
        wanted = values = (
            [1, 0, 1, 0] if code == "?" else [np.iinfo(kind).max, np.iinfo(kind).min, 1, 0]
        )
    array = np.array(values, kind).astype(kind.newbyteorder(order) if code != "g" else kind)
    assert exact(array.reshape(2, 2)) == [tuple(wanted[:2]), tuple(wanted[2:])]


def test_every_layout():
    table = np.arange(40.0).reshape(8, 5)
    unaligned = np.frombuffer(b"\0" + table[:, :2].tobytes(), offset=1).reshape(-1, 2)
    for array in (
        table[:, 1:3],
        table[::-2, ::4],
        table[:2].T,
        np.asfortranarray(table[:, :2]),
        unaligned,
    ):
        assert Points(array).array.tolist() == array.tolist()
    records = np.array([(BIG, 0.5), (1, 0.1)], [("x", "i8"), ("y", "f8")])
    assert exact(records) == [(BIG, 0.5), (1, 0.1)]


def test_numbers_of_every_type_side_by_side():
    numbers = {
        BIG: BIG,
        -(10**400): -(10**400),
        2**64 - 1: 2**64 - 1,
        0.1: Fraction(0.1),
        "0.1": Fraction(1, 10),
        " -7/3 ": Fraction(-7, 3),
        b"0x1.8p3": 12,
        "1e-400": Fraction(1, 10**400),
        Decimal("1.10E+3"): 1100,
        Fraction(1, 3): Fraction(1, 3),
        np.float32(0.3): Fraction(float(np.float32(0.3))),
        np.int64(BIG + 2): BIG + 2,
    }
    for x, y in itertools.product(numbers, repeat=2):
        assert exact([(x, y), (0.5, 1)]) == [(numbers[x], numbers[y]), (0.5, 1)]


def test_columns_of_different_types_are_not_merged():
    class Frame:
        """Converts as a data frame does, to one type for all columns."""

        columns, dtypes = ["x", "y"], [np.dtype("i8"), np.dtype("f8")]

        def __getitem__(self, name):
            return np.array([BIG] if name == "x" else [0.5])

        def __array__(self, dtype=None, copy=None):
            return np.array([[BIG, 0.5]])

    assert exact(Frame()) == [(BIG, 0.5)]


def test_iterables():
    assert exact(zip([0, 1], ["1/2", 3], strict=True)) == [(0, 0.5), (1, 3)]
    assert sorted(exact(set(SQUARE))) == sorted(SQUARE)
    assert exact([np.array([BIG, 1]), np.array([0.5, 2])]) == [(BIG, 1), (0.5, 2)]
    assert exact(np.array([["0.1", "2"]])) == [(Fraction(1, 10), 2)]


def test_the_input_is_copied():
    array = np.array(SQUARE, float)
    result = exactri.triangulate(array)
    array[:] = np.nan
    assert result.points.tolist() == list(map(list, SQUARE))


def test_rounding_on_request():
    assert Points([("0.1", BIG)], numbers="double")[0] == (0.1, 2**53)
    assert Points([("0.1", 1)], numbers="float")[0][0] == float(np.float32(0.1))
    line = [("0.1", "0.1"), ("0.2", "0.3"), ("0.3", "0.5")]
    assert exactri.count(line, numbers="double") == 1
    with pytest.raises(exactri.NumberError, match="too large"):
        Points([(10**400, 0)], numbers="double")


def test_points_are_a_sequence():
    points = Points([("1/3", 0), (1, 2), (3, 10**400)])
    assert points[-1] == (3, 10**400) and points.shape == (3, 2)
    assert list(points[[2, 0]]) == [points[2], points[0]] == list(points[::-2])
    assert np.asarray(points).tolist() == [[1 / 3, 0], [1, 2], [3, np.inf]]
    assert np.array(points, object)[0, 0] == Fraction(1, 3)
    assert points == points[:] != points[::-1] and hash(points) == hash(points[:])
    assert Points([(1 / 3, 0)]) != points[:1]
    with pytest.raises(IndexError):
        points[3]
    with pytest.raises(TypeError, match="array"):
        points[:, 0]


def test_turns():
    turns = Points.from_turns(["5/4", 0.5, Fraction(-1, 4)])
    assert turns.turns == (0.25, 0.5, 0.75) and Points(SQUARE).turns is None
    assert turns.array.tolist() == [[0, 1], [-1, 0], [0, -1]]
    with pytest.raises(exactri.NotApplicableError):
        turns[0]


@pytest.mark.parametrize(
    "bad",
    [np.nan, -np.inf, np.float32("nan"), Decimal("sNaN"), "", "1\0", "1/0", "\ud800", None, 1j],
    ids=ascii,
)
@pytest.mark.parametrize("beside", [1.0, "1"])
def test_a_bad_number_is_placed(bad, beside):
    with pytest.raises(exactri.NumberError, match="row 2: .* is not a finite number") as caught:
        exactri.triangulate([(0, 0), (1, 0), (beside, bad)])
    assert (caught.value.row, caught.value.column) == (2, 1)


def test_a_masked_value_is_not_used():
    with pytest.raises(exactri.NumberError, match="row 1: .*masked"):
        Points(np.ma.masked_equal([[0, 0], [-999, 1]], -999))
    assert len(Points(np.ma.masked_equal(SQUARE, -999))) == 4


@pytest.mark.parametrize(
    "huge",
    [1 << 10**6, Fraction(1, 1 << 10**6), Decimal("1e999999999"), "1e10001", "9" * 10001],
    ids=["int", "fraction", "decimal", "exponent", "digits"],
)
def test_a_number_past_the_limit_is_refused(huge):
    with pytest.raises(exactri.LimitError) as caught:
        Points([(0, 0), (huge, 0)])
    assert caught.value.row == 1 and len(str(caught.value)) < 200


def test_too_many_points_are_refused_before_any_copy():
    with pytest.raises(exactri.LimitError):
        Points(np.broadcast_to(np.float32(0), (10**11, 2)))


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([], "no points"),
        (np.zeros((5, 3)), r"points\[:, :2\]"),
        (np.zeros((2, 5)), "transpose"),
        ([(0, 0), (1, 2, 3)], "row 1: .*pair"),
        ([1, 2], "shape"),
        (7, "shape"),
        (None, "shape"),
    ],
)
def test_a_bad_shape_says_what_to_do(points, words):
    with pytest.raises(exactri.InputError, match=words):
        exactri.triangulate(points)


@pytest.mark.parametrize("points", ["points.xy", np.zeros((3, 2), complex), {0: (1, 2)}])
def test_a_wrong_type(points):
    with pytest.raises(TypeError):
        exactri.triangulate(points)


def test_a_result_is_not_taken_for_points():
    with pytest.raises(TypeError, match="exact_points"):
        exactri.triangulate(exactri.graph(SQUARE))


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_numerals_that_fill_the_memory_are_an_error():
    """GMP would abort."""
    program = """if True:
        import exactri, resource
        with open("/proc/self/statm") as sizes:
            cap = int(sizes.read().split()[0]) * resource.getpagesize() + 50_000_000
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        try:
            exactri.Points([("1e9999", 1)] * 100_000)
        except MemoryError:
            print("refused")
    """
    assert subprocess.check_output([sys.executable, "-c", program]) == b"refused\n"
