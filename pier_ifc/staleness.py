"""Whether the results stored in a model still describe it."""

from dataclasses import dataclass

from pier_ifc.fingerprint import Fingerprint
from pier_ifc.ifc.own_sets import Stored
from pier_ifc.pier.elements import Pier


@dataclass(frozen=True)
class Currency:
    current: bool
    reason: str
    elements: tuple[str, ...] = ()  # the GlobalIds of those that are new or changed


NO_RESULTS = Currency(False, "The model holds no results.")


def compare_with_stored(stored: Stored, now: Fingerprint, pier: Pier) -> Currency:
    if stored.basis_hash != now.basis:
        return Currency(False, "The basis has changed since the analysis.")
    ids = dict.fromkeys(each.global_id for element in pier.elements for each in element.identities)
    changed = tuple(
        each for each in ids if stored.elements.get(each, {}).get("InputHash") != now.objects[each]
    )
    if changed:
        count = "1 element is" if len(changed) == 1 else f"{len(changed)} elements are"
        return Currency(False, f"{count} new or changed since the analysis.", changed)
    if stored.input_hash != now.whole:
        return Currency(False, "Elements were removed, or the site changed, since the analysis.")
    return Currency(True, f"The results of {stored.timestamp} are current.")
