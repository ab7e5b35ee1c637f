"""The rows of docs/verification.md that need no other program."""

import pytest

from verification import beams, decks, plates

GROUPS = [beams.statics, beams.stability, beams.springs, beams.vibration]
GROUPS += [plates.patch_test, plates.strips, plates.timoshenko]
GROUPS += [decks.plate_on_a_pile, decks.tee_beam]


@pytest.mark.parametrize("group", GROUPS)
def test_within_its_limit(group):
    rows = list(group())
    assert rows
    assert [row for row in rows if not row.error <= row.limit] == []
