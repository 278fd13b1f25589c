"""Inputs that are hard for a simple method, at two sizes, beside CGAL on 10^6 uniform points."""

import math
import random
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from harness import DATA, EXACTRI, Command, interleave, main, run, table
from triangulate import cgal, points

Rows = Callable[[int, random.Random], Iterable[str]]


def exponents(count: int, source: random.Random) -> Iterable[str]:
    for _ in range(count):
        yield " ".join(
            f"{source.randrange(-(10**9), 10**9)}e{source.randint(-9000, 9000)}" for _ in "xy"
        )


def regular(count: int, _: random.Random) -> Iterable[str]:
    return (f"{i}/{count}" for i in range(count))


def less_a_corner(count: int, _: random.Random) -> Iterable[str]:
    return (f"{i}/{count}" for i in range(count) if i != count // 3)


def half_circle(count: int, _: random.Random) -> Iterable[str]:
    return (f"{i}/{2 * count}" for i in range(count + 1))


def rounded_wheel(count: int, _: random.Random) -> Iterable[str]:
    yield "0 0"
    for i in range(count):
        yield f"{math.cos(math.tau * i / count)!r} {math.sin(math.tau * i / count)!r}"


def exact_wheel(count: int, _: random.Random) -> Iterable[str]:
    yield "0 0"
    for t in range(-2 * count, 2 * count, 4):
        yield f"{count**2 - t * t}/{count**2 + t * t} {2 * t * count}/{count**2 + t * t}"


def integer_ends(count: int, source: random.Random) -> Iterable[str]:
    return (f"{source.getrandbits(20)} {source.getrandbits(20)}" for _ in range(2 * count))


def decimal_ends(count: int, source: random.Random) -> Iterable[str]:
    return (f"{source.random()!r} {source.random()!r}" for _ in range(2 * count))


def pairs(count: int, _: random.Random) -> Iterable[str]:
    return (f"{2 * i} {2 * i + 1}" for i in range(count))


def written(rows: Rows, count: int) -> Path:
    suffix = "turns" if rows in (regular, less_a_corner, half_circle) else "txt"
    path = DATA / f"cliff-{rows.__name__}-{count}.{suffix}"
    path.write_text("".join(f"{row}\n" for row in rows(count, random.Random(1))))
    return path


def arguments(command: str, rows: Rows, count: int) -> list[str | Path]:
    name, *options = command.split()
    words: list[str | Path] = [name, written(rows, count)]
    if name == "verify":  # In this triangulation a third of the circles hold the hub.
        words.append(DATA / f"cliff-sample-{count}.json")
        run([EXACTRI, "sample", words[1], *options, "-o", words[2]])
    if "--split-crossings" in options:
        words += ["--edges", written(pairs, count), "--to", "json"]
    return [*words, *options]


def cliffs() -> None:
    cases: list[tuple[str, Rows, int]] = [
        ("triangulate", exponents, 2000),
        ("inspect", regular, 10**5),
        ("count --family maxmin", regular, 10**5),
        ("sample --family maxmin", regular, 10**5),
        ("triangulate", half_circle, 10**5),
        ("triangulate", less_a_corner, 10**5),
        ("count --order 1", rounded_wheel, 10**4),
        ("count --order 1", exact_wheel, 10**4),
        ("verify --order 1", rounded_wheel, 10**4),
        ("verify --order 1", exact_wheel, 10**4),
        ("triangulate --split-crossings", integer_ends, 2000),
        ("triangulate --split-crossings", decimal_ends, 2000),
    ]
    lines = []
    for command, rows, count in cases:
        jobs = {"CGAL": partial(cgal, points("uniform", 10**6))}
        for size in (count // 2, count):
            words: Command = [EXACTRI, *arguments(command, rows, size), "--threads", 1]
            jobs[str(size)] = partial(run, words, stdout=DATA / "cliff")
        peer, half, whole = interleave(jobs, rounds=3).values()
        name = rows.__name__.replace("_", " ")
        ratios = [whole.cpu_seconds / peer.cpu_seconds, whole.cpu_seconds / half.cpu_seconds]
        lines.append([command, name, count, whole.cpu_seconds, *ratios, whole.peak_bytes / 1e6])
    header = ["Command", "Input", "Size", "CPU s", "Against CGAL", "Against half the size", "MB"]
    table("One thread, beside CGAL on 10^6 uniform points", header, lines)


if __name__ == "__main__":
    main({"cliffs": cliffs})
