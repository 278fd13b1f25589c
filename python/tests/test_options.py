"""The command's options and the functions' keywords are the same, and mean the same."""

import inspect
import io
import json
import re
import typing

import pytest

import exactri
from exactri import _problem
from support import SQUARE, command, grid, rows

# The functions that do each command's work, beside `read` and `write`.
FUNCTIONS = {
    "triangulate": [exactri.triangulate],
    "refine": [exactri.refine],
    "interpolate": [exactri.interpolate, exactri.Interpolator.grid],
    "graph": [exactri.graph, exactri.voronoi, exactri.voronoi_regions],
    "enumerate": [exactri.enumerate],
    "count": [exactri.count],
    "sample": [exactri.sample],
    "optimize": [exactri.optimize],
    "verify": [exactri.verify],
    "inspect": [exactri.inspect],
    "predicate": [exactri.orient, exactri.incircle, exactri.compare_lengths],
    "generate": [exactri.generate],
    "stress": [exactri.stress],
}
SPELLINGS = {
    "from": "format",
    "output": "path",
    "number": "n",
    "at": "queries",
    "grid": "size",
    "no_added_points": "added_points",
}
ONLY_OPTIONS = {
    "outline",  # Triangulation.outline
    "quiet",  # count
    "list",  # generators
    "json",  # write(to="json")
    "picture",  # StressReport.write
    "triangles_from",  # read_triangles(format=)
    "page",  # members are arrays, which are not drawn
    "timeout",  # a function runs in the caller's process
}
# Arguments, and keywords whose values no command line could hold.
ONLY_KEYWORDS = {
    *("self", "points", "triangles", "values", "function", "a", "b", "c", "d"),
    *("rings", "holes", "hole_seeds", "progress", "triangle_cost", "edge_cost"),
}
OPERANDS = {"graph": {"kind"}, "generate": {"family", "n"}, "refine": {"size"}}


def keywords(function):
    """With those of the TypedDict that it unpacks."""
    found = set()
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind != parameter.VAR_KEYWORD:
            found.add(name)
        elif unpacked := re.fullmatch(r"Unpack\[(\w+)\]", parameter.annotation):
            found |= set({**vars(_problem), **vars(exactri)}[unpacked[1]].__annotations__)
    return found


def options(name):
    """Each option that the help lists, with its value and the heading above it."""
    found, topic = {}, None
    for line in command(name, "--help").splitlines():
        topic = line.strip(" :") if re.match(r" [A-Z]", line) else topic
        if option := re.match(r"  (?:-\w, )?--([\w-]+)(?: (\S+))?", line):
            found[option[1].replace("-", "_")] = option[2], topic
    return found


def test_every_command_has_its_functions():
    listed = command("--help").partition("Commands:")[2].partition("\n\n")[0]
    assert set(re.findall(r"^  (\w+)", listed, re.MULTILINE)) == set(FUNCTIONS)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_option_is_a_keyword(name):
    functions = [*FUNCTIONS[name], exactri.read, exactri.Triangulation.write]
    known = set().union(*map(keywords, functions), ONLY_OPTIONS, {"help", "version"})
    known |= keywords(exactri.DataSet) if name == "stress" else set()
    wanted = {
        SPELLINGS.get(key, key) for key, (_, topic) in options(name).items() if topic != "Pictures"
    }
    assert len(wanted) > 4
    assert wanted - known == set()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_keyword_is_an_option(name):
    known = {SPELLINGS.get(key, key) for key in options(name)}
    known |= ONLY_KEYWORDS | OPERANDS.get(name, set())
    # Both take these everywhere, and `interpolate` has no use for the last.
    known |= set(exactri.Settings.__annotations__) | (
        {"lattice"} if name == "interpolate" else set()
    )
    assert set().union(*map(keywords, FUNCTIONS[name])) - known == set()


def test_write_takes_the_options_of_pictures():
    values = {None: True, "W[xH]": "8cm", "LIST": "forced=red", "F": 2, "TEXT": "a", "N": 96}
    style = {
        key: values[value]
        for key, (value, topic) in options("triangulate").items()
        if topic == "Pictures"
    }
    assert len(style) >= 9
    exactri.triangulate(SQUARE).write(io.StringIO(), "svg", **style)


def test_choices_are_the_same_words():
    hints = typing.get_type_hints(exactri.FamilyOptions)
    for key in "numbers", "ties", "fill", "vertices", "up_to":
        value = (options("count") | options("triangulate"))[key][0]
        assert re.findall(r"'(\w+)'", str(hints[key])) == value.split("|")


@pytest.mark.filterwarnings("ignore::exactri.Note")
@pytest.mark.parametrize("fill", ["evenodd", "nonzero"])
@pytest.mark.parametrize("lattice", [False, True])
def test_fill_and_lattice_mean_the_same_everywhere(tmp_path, fill, lattice):
    """Two squares that wind alike, so that only one rule makes a hole of the inner."""
    path = tmp_path / "nested.wkt"
    path.write_text("POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))")
    data, shared = exactri.read(path), {"fill": fill, "lattice": lattice}
    words = [path, "--fill", fill, *["--lattice"] * lattice]
    size = (16 if lattice else 8) + 2 * (fill == "nonzero")

    canonical = rows(printed := command("triangulate", *words))
    assert len(canonical) == size
    assert exactri.triangulate(data, **shared).triangles.tolist() == canonical
    assert exactri.optimize(data, **shared).triangles.tolist() == rows(command("optimize", *words))
    members = [json.loads(line) for line in command("enumerate", *words).splitlines()]
    assert {len(member) for member in members} == {size}
    assert int(command("count", *words)) == exactri.count(data, **shared) == len(members)
    assert json.loads(command("sample", *words)) == exactri.sample(data, **shared)[0].tolist()
    assert json.loads(command("inspect", "--json", *words))["triangles"] == size
    refined = json.loads(command("refine", *words))["triangles"]
    assert refined == exactri.refine(data, **shared).triangles.tolist()
    (tmp_path / "t").write_text(printed)
    command("verify", *words, tmp_path / "t", "--require", "canonical")
    other = "nonzero" if fill == "evenodd" else "evenodd"
    command("verify", *words, tmp_path / "t", "--fill", other, status=1)


def test_stats_are_added_to_a_dict():
    stats = {}
    exactri.triangulate(grid(9), stats=stats)
    once = {name: value for name, value in stats.items() if not name.startswith("seconds")}
    assert max(once.values()) > 81
    exactri.triangulate(grid(9), stats=stats).neighbors.sum()
    assert {name: stats[name] / 2 for name in once} == once
    for call in exactri.count, exactri.inspect, exactri.refine, exactri.graph, exactri.Mesh:
        call(grid(3), stats=(stats := {}))
        assert stats, call
    exactri.interpolate(SQUARE, [0, 1, 2, 3], (0, 0), stats=(stats := {}))
    assert stats
    with pytest.raises(TypeError, match="must be a dict"):
        exactri.count(SQUARE, stats=True)


def test_predicates_round_on_request():
    line = ("0.1", "0.1"), ("0.2", "0.3"), ("0.3", "0.5")
    assert (exactri.orient(*line), exactri.orient(*line, numbers="double")) == (0, 1)
    with pytest.raises(exactri.InputError, match="numbers must be"):
        exactri.orient(*line, numbers="long")


def test_a_habit_from_the_command_gets_advice(tmp_path):
    with pytest.raises(TypeError, match=r"'columns'; see exactri\.read"):
        exactri.triangulate(SQUARE, columns="x,y")
    with pytest.raises(TypeError, match="reads files"):
        exactri.count(tmp_path / "points.xy")
    with pytest.raises(exactri.InputError, match="voronoi_regions"):
        exactri.graph(SQUARE, "voronoi")
    with pytest.warns(exactri.Note, match="base=1"):
        assert not exactri.verify(SQUARE, [(1, 2, 3), (1, 3, 4)])
    with pytest.warns(exactri.Note, match="leaves out the added points; to='json'"):
        exactri.refine([(0, 0), (8, 0), (8, 1), (0, 1)]).write(tmp_path / "mesh.npy")
