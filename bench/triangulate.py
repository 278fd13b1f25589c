"""`exactri triangulate` and the incircle test beside CGAL, Qhull and delaunator.

Needs Debian's libcgal-dev and qhull-bin, and npm.
"""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from harness import DATA, EXACTRI, SOURCE, Run, build_peer, generated, interleave, main, run, table
from plot import plot

LIBRARY: list[str | Path] = [
    f"-I{SOURCE}/include",
    f"-I{SOURCE}/src",
    Path(".libs/libcore.a").resolve(),
    "-pthread",
]
Job = Callable[[], Run]


def points(family: str, count: int, suffix: str = ".npy") -> Path:
    path = DATA / f"{family}-{count}{suffix}"
    if not path.exists():
        run([sys.executable, SOURCE / "bench" / "points.py", family, count, path])
    return path


def fresh_output(source: Path) -> Path:
    """Nobody pays for deleting the last run's result."""
    path = DATA / f"out{'.npy' if source.suffix == '.npy' else '.txt'}"
    path.unlink(missing_ok=True)
    return path


def exactri(source: Path, threads: int) -> Run:
    return run([EXACTRI, "triangulate", source, "--threads", threads, "-o", fresh_output(source)])


def cgal(source: Path) -> Run:
    return run([build_peer("cgal_delaunay.cpp"), source, fresh_output(source)])


@cache
def delaunator_module() -> Path:
    run(["npm", "install", "--prefix", DATA, "delaunator@5.1.0"])
    return DATA / "node_modules" / "delaunator" / "index.js"


def delaunator(source: Path) -> Run:
    driver = SOURCE / "bench" / "delaunator.mjs"
    return run(["node", driver, delaunator_module(), source, fresh_output(source)])


def qhull(count: int) -> Run:
    """It reads only text."""
    text, source = points("uniform", count, ".xy"), DATA / f"uniform-{count}.qhull"
    if not source.exists():
        run(["sed", f"1i 2 {count}", text], stdout=source)
    return run(["qdelaunay", "Qt", "Qz", "i"], stdin=source, stdout=fresh_output(source))


def ours_and_cgal(source: Path) -> dict[str, Job]:
    return {
        "exactri, 1 thread": partial(exactri, source, 1),
        "exactri, 2 threads": partial(exactri, source, 2),
        "CGAL": partial(cgal, source),
    }


def whole_process() -> None:
    rows = []
    for family, count, suffix in [
        ("uniform", 10**6, ".npy"),
        ("uniform", 10**7, ".npy"),
        ("clustered", 10**6, ".npy"),
        ("grid", 10**6, ".npy"),
        ("uniform", 10**6, ".xy"),
        ("rounded_circle", 10**5, ".npy"),
        ("integer_circle", 32768, ".npy"),
        ("integer_circle", 131072, ".npy"),
    ]:
        # A virtual machine's host takes back memory that lay idle while the other program ran, and
        # is slow to return it. So each program runs twice, and only its second run is free of that.
        jobs = ours_and_cgal(points(family, count, suffix))
        twice = {f"{name} {turn}": job for name, job in jobs.items() for turn in (1, 2)}
        first, one, _, two, peer_first, peer = interleave(twice).values()
        rows.append(
            [family.replace("_", " ") + (", text" if suffix == ".xy" else ""), count]
            + [peer.seconds, one.seconds, peer.seconds / one.seconds]
            + [peer_first.seconds / first.seconds, two.seconds, peer.seconds / two.seconds]
            + [round(peer.peak_bytes / count), round(max(one.peak_bytes, two.peak_bytes) / count)]
        )
    header = ["Input", "Points", "CGAL s", "1 thread s", "Ratio", "Of first runs"]
    table("Whole process", [*header, "2 threads s", "Ratio", "CGAL bytes a point", "Ours"], rows)


def hard_families() -> None:
    """Rounded to doubles, which is all that the peer reads."""
    rows = []
    for line in run([EXACTRI, "generate", "--list"]).output.splitlines():
        family = line.split()[0]
        if family != "regular":
            text = generated(f"hard-{family}.xy", family, 10**5, "--numbers", "double")
            source = text.with_suffix(".npy")
            run([sys.executable, SOURCE / "bench" / "points.py", text, 10**5, source])
            jobs = {"ours": partial(exactri, source, 1), "CGAL": partial(cgal, source)}
            one, peer = interleave(jobs, rounds=3).values()
            rows.append([family, peer.seconds, one.seconds, peer.seconds / one.seconds])
    header = ["Family", "CGAL s", "1 thread s", "Ratio"]
    table("10^5 points of each family of `exactri generate`", header, rows)


def timed_inside(program: Path, source: Path) -> Run:
    done = run([program, source])
    return replace(done, seconds=float(done.output.split()[0]))


def in_memory() -> None:
    programs = [build_peer("cgal_delaunay.cpp"), build_peer("in_memory.c", *LIBRARY)]
    rows = []
    for family in ("uniform", "grid"):
        source = points(family, 10**6)
        jobs: dict[str, Job] = {p.name: partial(timed_inside, p, source) for p in programs}
        peer, ours = interleave(jobs).values()
        if peer.output.split()[1] != ours.output.split()[1]:
            sys.exit(f"the numbers of triangles differ on {source}")
        rows.append([family, peer.seconds, ours.seconds, peer.seconds / ours.seconds])
    table("In memory, 10^6 points, one thread", ["Input", "CGAL s", "exactri s", "Ratio"], rows)


def first_call() -> None:
    programs = [build_peer("cgal_delaunay.cpp"), build_peer("in_memory.c", *LIBRARY)]
    rows = []
    for count in (10, 30, 100, 1000):
        source = points("uniform", count)
        jobs: dict[str, Job] = {p.name: partial(timed_inside, p, source) for p in programs}
        peer, ours = (1e6 * done.seconds for done in interleave(jobs, rounds=51).values())
        rows.append([count, peer, ours, peer / ours])
    table("A process's first call, in microseconds", ["Points", "CGAL", "exactri", "Ratio"], rows)


def incircle() -> None:
    lines = run([build_peer("incircle.cpp", *LIBRARY)]).output.splitlines()
    times = [(name, float(a), float(b)) for name, a, b in (line.split(",") for line in lines)]
    rows = [[name, peer, ours, peer / ours] for name, peer, ours in times]
    table("One incircle test", ["Input", "CGAL ns", "exactri ns", "Ratio"], rows)


def sizes() -> None:
    series: dict[str, dict[int, float]] = {}
    rows = []
    for count in (10**3, 10**4, 10**5, 10**6, 10**7):
        source = points("uniform", count)
        jobs = ours_and_cgal(source) | {"delaunator": partial(delaunator, source)}
        if count <= 10**6:
            jobs["Qhull (text)"] = partial(qhull, count)
        results = interleave(jobs, rounds=3)
        for name, result in results.items():
            series.setdefault(name, {})[count] = 1e9 * result.seconds / count
        rows.append([count, *(results[name].seconds if name in results else "" for name in series)])
    table("Seconds against size, uniform points", ["Points", *series], rows)
    (DATA / "sizes.svg").write_text(plot(series))


def regular_polygons() -> None:
    rows = []
    for corners in (500, 5000):
        source = generated(f"regular-{corners}.turns", "regular", corners)
        rows.append([corners, interleave({"": partial(exactri, source, 1)})[""].seconds])
    table("Regular polygons, which no peer can read", ["Corners", "Seconds"], rows)


if __name__ == "__main__":
    parts = (whole_process, hard_families, in_memory, first_call, incircle, sizes, regular_polygons)
    main({part.__name__: part for part in parts})
