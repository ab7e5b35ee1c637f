"""What `compare` prints."""

from collections import Counter
from collections.abc import Sequence

from pier_ifc.cli.console import console, print_table
from pier_ifc.report.comparison import Change

KINDS = {"status": "changed in status", "utilisation": "changed in utilisation"}


def _both(old: object, new: object) -> str:
    words = (
        "–" if e is None else f"{e:.3f}" if isinstance(e, float) else str(e) for e in (old, new)
    )
    return " → ".join(dict.fromkeys(words))


def print_changes(changes: Sequence[Change]) -> None:
    out, counts = console(), Counter(each.kind for each in changes)
    out.print(
        ", ".join(f"{n} {KINDS.get(kind, kind)}" for kind, n in counts.items()) or "No change."
    )
    rows = (
        [e.key, e.name, e.kind, _both(*e.status), _both(*e.utilisation), _both(*e.governing)]
        for e in changes
    )
    if changes:
        print_table(out, ("GlobalId", "Name", "Change", "Status", ">Use", "Check"), rows)
