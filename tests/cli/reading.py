"""Ordinary files, the advice in errors, and other programs' files. Run it from a build folder."""

import json
import os
import re
import shlex
import shutil
import struct
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases" / "reading"
CORPUS = os.environ.get("EXACTRI_CORPUS")
ENVIRONMENT = os.environ | {"PATH": f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}"}

Run = subprocess.CompletedProcess[str]


def shell(command: str, folder: Path) -> Run:
    return subprocess.run(
        command,
        shell=True,
        cwd=folder,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        stdin=subprocess.DEVNULL,
        check=False,
    )


def area_of(mesh: str) -> Fraction:
    result = json.loads(mesh, parse_float=Fraction)
    total = Fraction(0)
    for triangle in result["triangles"]:
        (ax, ay), (bx, by), (cx, cy) = (map(Fraction, result["points"][i]) for i in triangle)
        total += ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2
    return total


def npy(*shape: int) -> bytes:
    header = f"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}\n".encode()
    count = shape[0] * (shape[1] if len(shape) > 1 else 1)
    numbers = struct.pack(f"<{count}d", *(i * i % 17 + 0.5 for i in range(count)))
    return b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header + numbers


class Reading(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(CASES, self.folder, dirs_exist_ok=True)

    def output(self, command: str) -> str:
        run = shell(command, self.folder)
        self.assertEqual(run.returncode, 0, f"{command}: {run.stderr}")
        return run.stdout

    def refusal(self, command: str) -> str:
        run = shell(command, self.folder)
        self.assertEqual((run.returncode, run.stdout), (2, ""), command)
        return run.stderr.splitlines()[-1]

    def need(self, *programs: str) -> None:
        if not all(map(shutil.which, programs)):
            self.skipTest(f"it needs {' and '.join(programs)}")

    def check_row(self, command: str, kind: str, expected: str) -> None:
        run = shell(command + " --to json" * (kind == "area"), self.folder)
        if kind == "area":
            self.assertEqual(area_of(run.stdout), Fraction(expected))
        elif kind == "status":
            self.assertIn(str(run.returncode), expected.split())
        elif kind == "refused" or (kind == "same or refused" and run.returncode != 0):
            self.assertEqual(run.returncode, 2)
            self.assertIn(expected if kind == "refused" else " --", run.stderr)
        else:
            self.assertEqual((run.returncode, run.stdout), (0, self.output(f"exactri {expected}")))

    def test_the_table_of_cases(self) -> None:
        for row in (CASES / "expected.tsv").read_text().splitlines()[1:]:
            with self.subTest(row):
                if "../../corpus" in row and CORPUS is None:
                    self.skipTest("EXACTRI_CORPUS is not set")
                command, expected = row.replace("../../corpus", shlex.quote(CORPUS or "")).split(
                    "\t"
                )
                self.check_row(f"exactri {command}", *expected.split(": ", 1))

    def test_counted_files_equal_their_parts(self) -> None:
        if CORPUS is None:
            self.skipTest("EXACTRI_CORPUS is not set")
        files = list(Path(CORPUS, "cdt").iterdir())
        self.assertTrue(files)
        for file in files:
            counts, *rows = file.read_text().splitlines()
            count = int(counts.split()[0])
            (self.folder / "part.xy").write_text("\n".join(rows[:count]))
            (self.folder / "part.edges").write_text("\n".join(rows[count:]))
            self.assertEqual(
                self.output(f"exactri triangulate {shlex.quote(str(file))} --to json"),
                self.output("exactri triangulate part.xy --edges part.edges --to json"),
            )

    def test_every_suggested_option_works(self) -> None:
        """Whatever a refusal offers must get past it, added to the command as it was."""
        files = {
            "numbered": b"1 5 6\n2 7 9\n3 0 0\n",
            "labelled": b"id,u,v\n7,1,2\n5,3,4\n",
            "doubled": b"x,y,x\n1,2,3\n",
            "narrow-header": b"x,y\n1,5,2,5\n",
            "ragged": b"5 2 3\n4 6\n",
            "late-header": b"1,2\nx,y\n3,4\n",
            "titled": b"run 7\n1.5 2\n-3 4.25\n",
            "miscounted": b"1\n2 3\n4 5\n",
            "marks": b"1,500\t2\n",
            "turns": b"0\n1/3\n2/3\n",
            "counts": b"3 1\n0 0\n4 0\n1 3\n0 2\n",
            "cut-counts": b"3 5\n0 .5\n4 .5\n1 3\n0 2\n0 1\n",
            "groups": b"1 200\t7\n2 950\t8\n",
            "commas": b"1,5, 2\n7,5, 3\n",
            "frame": b"0,1\n.5,2.0\n3.0,1.5\n7.5,7.5\n",
            "triples": b"[[3,2,2]]",
            "flat-triples": b"[[0,0,0],[1,0,0],[0,1,0]]",
            "wide.json": b"[[0,1,2,3],[4,5,6,7]]",
            "2x3.npy": npy(2, 3),
            "2x7.npy": npy(2, 7),
            "4x100.npy": npy(4, 100),
        }
        for name, contents in files.items():
            (self.folder / name).write_bytes(contents)
        (self.folder / "last.edges").write_text("1 7\n")
        for arguments in [
            *files,
            "survey-no-header.csv",
            "degrees-minutes-seconds.txt",
            "clean.xy --edges last.edges",
        ]:
            command = f"exactri triangulate {arguments}"
            options = re.findall(r"--[a-z-]+ (?:\d[\d,]*\d|\w+)", self.refusal(command))
            self.assertTrue(options, command)
            for option in options:
                self.output(f"{command} {option}")
        for shape in (6,), (6, 1):
            (self.folder / "flat.npy").write_bytes(npy(*shape))
            self.assertNotIn("--", self.refusal("exactri triangulate flat.npy"))

    def follow(self, command: str) -> str:
        """Runs the command that the refusal of another ends with."""
        advice = re.search(r" with '(.*)'$", self.refusal(command))
        assert advice is not None
        return self.output(advice[1])

    def test_the_advice_on_crossings_works(self) -> None:
        (self.folder / "a b's.csv").write_text("9;9\n0;0;5\n2;0;5\n2;2;5\n0;2;5\n")
        (self.folder / "cross").write_text("1 3\n2 4\n")
        options = '"a b\'s.csv" --skip 1 --z 3 --edges cross --edge-base 1'
        for command in "triangulate", "count", "inspect":
            mesh = json.loads(self.follow(f"exactri {command} {options}"))
            self.assertEqual((mesh["points"][4], mesh["z"]), ([1, 1], [5] * 5))

    def test_the_conversions_work(self) -> None:
        clean = self.output("exactri triangulate clean.xy")
        (self.folder / "xy.csv").write_text(
            "x,y\n" + (CASES / "clean.xy").read_text().replace(" ", ",")
        )
        vectors = "ogr2ogr {} nan-property.geojson"
        for name, making, converted in [
            ("my plots.shp", vectors, "converted.geojson"),
            ("$a.gpkg", "ogr2ogr -nln a {} nan-property.geojson", "converted.geojson"),
            ("a.dxf", vectors, "converted.geojson"),
            ("a.kml", vectors, "converted.geojson"),
            ("a.xlsx", "ogr2ogr {} xy.csv", "converted.csv"),
            ("a.ods", "ogr2ogr {} xy.csv", "converted.csv"),
            ("a.gz", "gzip < clean.xy > {}", "unpacked"),
            ("a.bz2", "bzip2 < clean.xy > {}", "unpacked"),
            ("a.xz", "xz < clean.xy > {}", "unpacked"),
            ("a.zst", "zstd < clean.xy > {}", "unpacked"),
        ]:
            with self.subTest(name):
                self.need(making.split()[0])
                self.output(making.format(shlex.quote(name)))
                self.follow(f"exactri triangulate {shlex.quote(name)}")
                self.assertEqual(self.output(f"exactri triangulate {converted}"), clean)
                (self.folder / converted).unlink()

    def test_topojson_and_grids_are_converted(self) -> None:
        self.need("ogr2ogr", "gdal_translate")
        shape = {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[0]]}]}
        arcs = [[[0, 0], [4, 0], [0, 3], [0, 0]]]
        topology = {"type": "Topology", "objects": {"a": shape}, "arcs": arcs}
        (self.folder / "a.topojson").write_text(json.dumps(topology))
        self.follow("exactri triangulate a.topojson")
        self.assertEqual(area_of(self.output("exactri triangulate converted.geojson --to json")), 6)
        grid = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4\n"
        (self.folder / "a.asc").write_text(grid)
        self.output("gdal_translate a.asc a.tif")
        for name in "a.asc", "a.tif":
            self.follow(f"exactri triangulate {name}")
            mesh = json.loads(self.output("exactri triangulate converted.xyz --to json"))
            self.assertEqual(mesh["z"], [1, 2, 3, 4])

    def write_terrain(self) -> None:
        rows = (CASES / "clean.xy").read_text().splitlines()
        (self.folder / "xyz").write_text("".join(f"{row} {i}.25\n" for i, row in enumerate(rows)))

    def test_meshes_come_back_with_their_heights(self) -> None:
        self.write_terrain()
        mesh = self.output("exactri triangulate xyz --to json")
        self.assertEqual(json.loads(mesh)["z"], [i + 0.25 for i in range(7)])
        for name in "a.obj", "a.ply", "a.off", "a.json":
            self.output(f"exactri triangulate xyz -o {name} && exactri verify {name}")
            self.output(f"exactri verify clean.xy {name}")
            self.assertEqual(self.output(f"exactri triangulate {name} --to json"), mesh)
        self.assertNotIn('"z"', self.output("exactri triangulate xyz --z none --to json"))

    def test_meshio_converts_and_writes_what_is_read(self) -> None:
        self.need("meshio")
        self.write_terrain()
        self.output("exactri triangulate xyz -o a.vtk")
        self.follow("exactri triangulate a.vtk")
        self.assertIn(b"binary", (self.folder / "converted.ply").read_bytes())
        self.assertEqual(
            self.output("exactri triangulate converted.ply --to json"),
            self.output("exactri triangulate xyz --to json"),
        )
        self.output("meshio convert a.vtk a.stl && rm converted.ply")
        self.follow("exactri triangulate a.stl")
        self.output("exactri verify converted.ply")

    def test_heights_and_systems_go_through_gdal(self) -> None:
        self.need("ogr2ogr")
        (self.folder / "a.wkt").write_text("SRID=27700;MULTIPOINT Z (0 0 1.5, 4 0 2, 0 3 7)")
        run = shell("exactri triangulate a.wkt --to geojson", self.folder)
        self.assertIn("[[[0,0],", run.stdout)
        self.assertIn("heights are left out", run.stderr)
        self.output("exactri triangulate a.wkt --z z -o a.geojson && ogr2ogr b.geojson a.geojson")
        self.output("ogr2ogr -lco GEOMETRY=AS_WKT b.csv a.geojson && ogr2ogr b.sql a.geojson")
        ewkb = re.search(r"'(01[0-9A-F]+)'", (self.folder / "b.sql").read_text())
        assert ewkb is not None
        (self.folder / "b.hex").write_text(ewkb[1])
        expected = self.output("exactri triangulate a.wkt --to wkt")
        for name in "b.geojson", "b.hex":
            self.assertEqual(self.output(f"exactri triangulate {name} --to wkt"), expected)
        self.assertEqual(
            "SRID=27700;" + self.output("exactri triangulate b.csv --to wkt"), expected
        )

    def test_qhull_off_with_integers(self) -> None:
        self.need("qdelaunay")
        (self.folder / "q").write_text("2\n5\n0 0\n9 1\n2 8\n7 6\n4 3\n")
        self.output(
            "qdelaunay Qt o < q > lifted && exactri verify q lifted && exactri verify lifted"
        )

    def test_names_reach_no_terminal(self) -> None:
        for name, source in (
            ("a\033[2J\n.shp", "plots.shp"),
            ("a\033[2J\n.csv", "survey-no-header.csv"),
        ):
            shutil.copy(CASES / source, self.folder / name)
            run = shell(f"exactri triangulate {shlex.quote(name)}", self.folder)
            self.assertIn("a\\x1b[2J\\x0a", run.stderr)
            self.assertTrue(run.stderr.removesuffix("\n").isprintable())


if __name__ == "__main__":
    unittest.main()
