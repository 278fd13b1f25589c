"""Reading and writing, against the command, and geometries from other packages."""

import io
import shutil
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest

import exactri
from support import CASES, KITE, SOURCE, SQUARE, command, doubled_area, rows, uniform

INPUTS = SOURCE / "tests" / "cases" / "release" / "inputs"
POINTS, EDGES = SOURCE / "examples" / "points.xy", SOURCE / "examples" / "points.edges"
NAMES = "five.json five.npy five.tsp nine.node nine.off nine.qhull nine.topcom places.csv"
NAMES += " regular-13.turns yard.geojson yard.poly yard.wkt"
quietly = pytest.mark.filterwarnings("ignore::exactri.Note")


def written(result, to, **style):
    stream = io.BytesIO()
    result.write(stream, to, **style)
    return stream.getvalue()


@quietly
@pytest.mark.parametrize("name", NAMES.split())
def test_every_kind_of_file(name):
    data = exactri.read(INPUTS / name)
    for hull in False, True:
        wanted = rows(command("triangulate", INPUTS / name, *["--hull"] * hull))
        assert exactri.triangulate(data, hull=hull).triangles.tolist() == wanted
    with open(INPUTS / name, "rb") as stream:
        assert exactri.read(stream).points == data.points


@quietly
@pytest.mark.parametrize("name", ["yard.poly", "nine.node"])
@pytest.mark.parametrize("to", "plain json ele off geojson topcom npy svg".split())
def test_triangulations_are_written_as_by_the_command(name, to, tmp_path):
    for folder in "ours", "theirs":
        (tmp_path / folder).mkdir()
    command("triangulate", INPUTS / name, "-o", tmp_path / "theirs" / f"t.{to}", "--to", to)
    exactri.triangulate(exactri.read(INPUTS / name)).write(tmp_path / "ours" / f"t.{to}")
    ours, theirs = (
        {p.name: p.read_bytes() for p in tmp_path.glob(f"{f}/*")} for f in ("ours", "theirs")
    )
    assert ours == theirs != {}


@quietly
def test_other_results_are_written_as_by_the_command(tmp_path):
    data, forced = exactri.read(POINTS), exactri.read(POINTS, edges=EDGES)
    scan = exactri.triangulate(data, algorithm="scan")
    scan.write(tmp_path / "scan.tri")
    for result, arguments, formats in (
        (exactri.graph(data, "nearest"), ["graph", "nearest", POINTS], "plain json svg"),
        (exactri.voronoi(data), ["graph", "voronoi", POINTS], "json svg"),
        (
            exactri.optimize(forced),
            ["optimize", POINTS, "--edges", EDGES, "--minimize", "weight"],
            "json svg",
        ),
        (exactri.inspect(forced), ["inspect", POINTS, "--edges", EDGES], "plain json svg"),
        (exactri.generate("offset", 9), ["generate", "offset", 9], "plain off svg"),
        (
            exactri.verify(data, scan, require="triangulation", witnesses=100),
            ["verify", POINTS, tmp_path / "scan.tri", "--require", "triangulation"],
            "svg",
        ),
    ):
        for to in formats.split():
            assert written(result, to).decode() == command(*arguments, "--to", to), (result, to)
        assert result._repr_svg_() == written(result, "svg").decode()


def test_pictures_take_settings_and_large_ones_stay_out_of_notebooks():
    t = exactri.triangulate(exactri.read(POINTS), edges=rows(EDGES.read_text()))
    picture = written(t, "svg", labels=True, circles=False).decode()
    assert picture == command("triangulate", POINTS, "--edges", EDGES, "--to", "svg", "--labels")
    assert ElementTree.fromstring(t._repr_svg_()).tag.endswith("svg")
    assert exactri.triangulate(uniform(30_000))._repr_svg_() is None
    for to, style in ("svg", {"lables": True}), ("json", {"labels": True}), ("jsno", {}):
        with pytest.raises(exactri.InputError, match=next(iter(style), "'geojson'")):
            written(t, to, **style)


def test_figure_settings_are_the_commands():
    style = {
        "size": "8cm",
        "black_and_white": True,
        "colors": {"points": "red"},
        "line_weight": 1.5,
    }
    words = "--size 8cm --black-and-white --colors points=red --line-weight 1.5 --to tikz".split()
    t = exactri.triangulate(exactri.read(POINTS))
    assert written(t, "tikz", **style).decode() == command("triangulate", POINTS, *words)
    with pytest.raises(exactri.InputError, match="'wb'"):
        t.write(io.StringIO(), "npy")


def test_heights_are_written():
    t = exactri.triangulate(SQUARE, z=[5, "6.25", 7, 8])
    assert b"v 1 0 6.25\n" in written(t, "obj")
    assert b"6.25" in written(t, "geojson", heights=True)
    assert b"6.25" not in written(t, "obj", heights=False)
    with pytest.raises(exactri.InputError, match="z has 3 entries"):
        exactri.triangulate(SQUARE, z=[1, 2, 3])


def test_a_failed_write_keeps_the_old_file(tmp_path):
    (tmp_path / "old.off").write_text("kept")
    with pytest.raises(exactri.NotApplicableError, match="to="):
        exactri.voronoi(KITE).write(tmp_path / "old.off")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
    with pytest.raises(FileNotFoundError):
        exactri.triangulate(KITE).write(tmp_path / "missing" / "t.json")
    with pytest.raises(exactri.InputError, match="null"):
        exactri.triangulate(KITE).write(f"{tmp_path}/old.off\0.json")


def test_options_of_reading():
    text = "Survey\nid;é;n\n1;0,5;1\n2;3;4\n".encode("cp1252")
    options = {"columns": ["é", 3], "encoding": "cp1252", "decimal": "comma", "skip": 1}
    assert list(exactri.read(text, "table", **options).points) == [(0.5, 1), (3, 4)]
    assert exactri.read(io.StringIO("0.1 1"), numbers="double").points[0] == (0.1, 1)
    assert exactri.read(b"1/3\n2/3", "turns").points.turns == (Fraction(1, 3), Fraction(2, 3))
    data = exactri.read(b"0 0\n1 0\n0 1", edges=b"1 3", edge_base=1)
    assert data.edges.tolist() == [[0, 2]]


@quietly
def test_files_are_read_or_refused_as_by_the_command():
    for path in [*INPUTS.iterdir(), *CASES.glob("reading/*")]:
        try:
            ours = exactri.triangulate(exactri.read(path)).triangles.tolist()
        except exactri.InputError as error:
            assert " --" not in str(error)
            command("triangulate", path, status=2)
        else:
            assert ours == rows(command("triangulate", path)), path


def test_errors_of_reading(tmp_path):
    path = tmp_path / "bad\udcff.xy"
    path.write_text("0 0\n1 0\n1 oops\n")
    with pytest.raises(exactri.ReadError, match="oops") as caught:
        exactri.read(path)
    assert (caught.value.path, caught.value.line) == (str(path), 3)
    with pytest.raises(exactri.ReadError, match="columns=") as caught:
        exactri.read(b"1 5 7\n2 6 9\n3 8 8\n4 1 1\n")
    assert "--" not in str(caught.value)
    with pytest.raises(FileNotFoundError):
        exactri.read(tmp_path / "missing.xy")
    with pytest.raises(TypeError):
        exactri.read(SQUARE)


@quietly
def test_a_data_set_shows_its_domain(tmp_path):
    data = exactri.read(shutil.copy(INPUTS / "yard.wkt", tmp_path))
    rebuilt = exactri.triangulate(data.points, rings=data.rings, holes=data.holes)
    assert len(data.holes) > 0 and np.array_equal(rebuilt, exactri.triangulate(data))
    assert len(exactri.read(INPUTS / "yard.poly").hole_seeds) > 0
    assert exactri.count(data, edges=[]) == int(command("count", INPUTS / "yard.wkt"))


def test_a_data_set_of_ones_own():
    columns = {"name": np.array(["a", "é", "c", "d"]), "weight": [1, 2.5, 10**30, Fraction(1, 3)]}
    data = exactri.DataSet(
        SQUARE, [(0, 2)], z=np.arange(4), columns=columns, crs="EPSG:4326", base=1
    )
    assert data.columns["name"] == ("a", "é", "c", "d") and data.z.array.tolist() == [0, 1, 2, 3]
    assert list(data.columns["weight"]) == columns["weight"] and data.crs == "EPSG:4326"
    with pytest.warns(exactri.Note, match="only the triangles"):
        assert written(exactri.triangulate(data), "ele").split()[3:7] == b"1 1 2 3".split()
    for bad in {"z": [1, 2]}, {"z": [1, 2, 3, np.nan]}, {"columns": {"name": ["a"]}}:
        with pytest.raises(exactri.InputError):
            exactri.DataSet(SQUARE, **bad)


def test_geo_interface_keeps_every_digit():
    class Shape:
        __geo_interface__ = {
            "type": "Polygon",
            "coordinates": [[(0.1, 0), (2**53 + 1, Fraction(1, 3)), (5e-324, "0.7"), (0.1, 0)]],
        }

    t = exactri.triangulate(Shape())
    assert list(t.exact_points)[:3] == [
        (0.1, 0),
        (2**53 + 1, Fraction(1, 3)),
        (5e-324, Fraction(7, 10)),
    ]
    assert t.triangles.tolist() == [[0, 1, 2]]
    with pytest.raises(exactri.NumberError) as caught:
        exactri.triangulate({"type": "MultiPoint", "coordinates": [(0, 0), (1, np.inf)]})
    assert (caught.value.row, caught.value.column) == (1, 1)
    with pytest.raises(exactri.InputError, match="Circle"):
        exactri.triangulate({"type": "Circle", "coordinates": [0, 0]})


def test_shapely_in_and_out():
    geometry = pytest.importorskip("shapely.geometry")
    ring = geometry.box(0, 0, 4, 4).difference(geometry.box(1, 1, 2, 2))
    beside = geometry.box(4, 0, 5, 4)
    assert doubled_area(exactri.triangulate(ring)) == 2 * 15
    t = exactri.triangulate([ring, beside])
    assert [polygon.area > 0 for polygon in t.to_shapely().geoms] == [True] * len(t)
    assert sum(polygon.area for polygon in t.to_shapely().geoms) == 19
    assert exactri.count([geometry.Point(p) for p in SQUARE]) == 2
    assert exactri.graph(geometry.MultiPoint(SQUARE), "hull").to_shapely().length == 4
    assert len(exactri.voronoi(KITE).to_shapely().geoms) == 5


@quietly
def test_matplotlib():
    figure = pytest.importorskip("matplotlib.figure")
    t = exactri.triangulate(KITE, edges=[(0, 2)])
    assert np.array_equal(t.to_matplotlib().triangles, t.triangles)
    assert t.to_matplotlib().get_trifinder()(4, 0.5) == t.locate((4, 0.5))
    assert len(exactri.graph(KITE, "emst").to_matplotlib().get_segments()) == 3
    results = [t, exactri.graph(KITE), exactri.voronoi(KITE), exactri.inspect(KITE)]
    results += [exactri.verify(KITE, [(0, 1, 2), (0, 2, 9)]), exactri.triangulate(KITE[::2])]
    ax = figure.Figure().subplots()
    for result in results:
        ax.ignore_existing_data_limits = True
        assert result.plot(ax, color="green") is ax
        assert ax.dataLim.x0 <= 0 and ax.dataLim.x1 >= 8


@pytest.mark.parametrize(("name", "separator"), [("csv", ","), ("TSV", "\t"), ("txt", " ")])
def test_a_table_gets_the_separator_of_its_name(tmp_path, name, separator):
    corner, path = exactri.Points([(0, 0), (1, 0), (0, 1)]), tmp_path / f"out.{name}"
    for result, row in [
        (corner, "0 0"),
        (exactri.triangulate(corner), "0 1 2"),
        (exactri.triangulate([corner.array], regions=True), "0 1 2 0"),
        (exactri.graph(corner), "0 1"),
        (exactri.Interpolator(corner).grid([7, 8, 9], size=2), "0 0 7"),
    ]:
        result.write(path)
        assert path.read_text().splitlines()[0] == row.replace(" ", separator)
    exactri.generate("orient-near-ties", 1).write(path)
    assert path.read_text().count(separator) == 5
    corner.write(text := io.StringIO(), "csv")
    assert text.getvalue() == "0,0\n1,0\n0,1\n"


def test_long_names_stay_whole():
    a, b = "n" * 300 + "a", "n" * 300 + "b"
    point = '{"type": "Point", "coordinates": [0, 0]}'
    feature = f'{{"type": "Feature", "geometry": {point}, "properties": {{"{a}": 1, "{b}": 2}}}}'
    records = f'[{{"x": 0, "y": 0, "{a}": 1, "{b}": 2}}]'
    for text in feature, records, f"x,y,{a},{b}\n0,0,1,2":
        columns = exactri.read(text.encode(), keep="all").columns
        assert (columns[a][0], columns[b][0]) == (1, 2)
    assert exactri.read(records.encode(), columns=(b, a)).points[0] == (2, 1)
    properties = "".join(f"property float {name}\n" for name in ("x", "y", a, b))
    ply = f"ply\nformat ascii 1.0\nelement vertex 1\n{properties}end_header\n0 0 1 2\n"
    assert exactri.read(ply.encode(), z=b).z[0] == 2
