"""What was written for a release of the package still runs."""

import doctest

import pytest

from public_names import broken
from support import SOURCE

RELEASES = SOURCE / "tests/release"
FROZEN = sorted(path.parent for path in RELEASES.glob("*/python.txt"))


def test_a_loss_is_noticed():
    kept = ["exactri.count takes ties", "exactri.count needs: points family", "exactri.Mesh.find"]
    lost = ["exactri.count takes tie", "exactri.count needs:", "exactri.count has order at 1"]
    assert broken(kept + lost) == lost


@pytest.mark.parametrize("release", FROZEN, ids=lambda release: release.name)
def test_names_and_keywords_remain(release):
    assert broken((release / "python.txt").read_text().splitlines()) == []


@pytest.mark.parametrize("release", [*FROZEN, RELEASES], ids=lambda release: release.name)
def test_results_remain(release, monkeypatch):
    monkeypatch.chdir(
        release / "inputs" if release in FROZEN else SOURCE / "tests/cases/release/inputs"
    )
    results = doctest.testfile(str(release / "python.pycon"), module_relative=False)
    assert results.failed == 0 and results.attempted > 0
