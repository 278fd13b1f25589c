"""What a caller may rely on in the package, a fact a line. A release keeps these lines.

Usage: python public_names.py VERSION
"""

import importlib
import inspect
import re
import sys
import typing
from collections.abc import Iterator
from typing import Any

import exactri

MODULES = ["exactri", "exactri.testing", "exactri.testing.strategies"]


def keywords_of(function: Any, options: inspect.Parameter) -> list[str]:
    """The keys of the TypedDict behind `**options`, if that is how they are declared."""
    unpacked = re.fullmatch(r"Unpack\[(\w+)\]", str(options.annotation))
    if unpacked is None:
        return ["**"]
    names = vars(sys.modules[function.__module__])
    found = names.get(unpacked[1]) or getattr(exactri._problem, unpacked[1])
    return list(found.__annotations__)


def of_function(name: str, function: Any) -> Iterator[str]:
    required = []
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, p in enumerate(parameters):
        if p.kind is p.VAR_KEYWORD:
            yield from (f"{name} takes {key}" for key in keywords_of(function, p))
            continue
        if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY):
            yield f"{name} takes {p.name}"
        if p.kind is not p.KEYWORD_ONLY:
            yield f"{name} has {p.name} at {position}"
        if p.default is p.empty:
            required.append(p.name)
        elif isinstance(p.default, int | float | str | None):
            yield f"{name} has {p.name}={p.default!r}"
    yield f"{name} needs: {' '.join(required)}".rstrip()


def of_class(name: str, public: type) -> Iterator[str]:
    if typing.is_typeddict(public):
        yield from (f"{name} has {key}" for key in public.__annotations__)
        return
    for base in public.__mro__[1:-1]:
        if base.__module__ == "builtins" or base.__name__ in exactri.__all__:
            yield f"{name} is a {base.__name__}"
    for base in public.__mro__:
        if not base.__module__.startswith("exactri."):
            continue
        assigned = re.findall(r"self\.(\w+)", inspect.getsource(base))
        for key in [*vars(base), *inspect.get_annotations(base), *assigned]:
            member = inspect.getattr_static(public, key, None)
            member = getattr(member, "__func__", member)
            if key in ("__len__", "__iter__", "__getitem__", "__call__", "__geo_interface__"):
                yield f"{name}.{key}"
            elif not key.startswith("_") or (key == "__init__" and is_made_by_callers(member)):
                yield f"{name}.{key}"
                if inspect.isfunction(member):
                    yield from of_function(f"{name}.{key}", member)


def is_made_by_callers(constructor: Any) -> bool:
    """Results are made by the package alone, which may change how."""
    owner = constructor.__qualname__.split(".")[0]
    return owner in ("DataSet", "Delaunay", "Interpolator", "Mesh", "Points", "Values")


def facts() -> set[str]:
    found = set()
    for module in map(importlib.import_module, MODULES):
        for key in module.__all__:
            name, public = f"{module.__name__}.{key}", getattr(module, key)
            found.add(name)
            if inspect.isclass(public):
                found.update(of_class(name, public))
            elif inspect.isfunction(public):
                found.update(of_function(name, public))
    return found


def broken(frozen: list[str]) -> list[str]:
    """The lines of a release that have stopped being true. A function may come to need less."""
    today = facts()
    needs = dict(fact.split(" needs:") for fact in today if " needs:" in fact)

    def holds(fact: str) -> bool:
        name, is_need, needed = fact.partition(" needs:")
        if is_need and name in needs:
            return set(needs[name].split()) <= set(needed.split())
        return fact in today

    return [fact for fact in frozen if not holds(fact)]


if __name__ == "__main__":
    if sys.argv[1:] != [exactri.__version__]:
        sys.exit(f"{sys.executable} has version {exactri.__version__} of the package")
    print(*sorted(facts()), sep="\n")
