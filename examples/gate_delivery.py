"""Refuses a delivered model unless its results are current and all that was analysed passes.

python examples/gate_delivery.py wharf.analysed.ifc [agreed-basis.toml]

Exits with 0 to accept, 1 to refuse, and 2 if a file cannot be read. It trusts the verdicts in the
file; to trust nothing, use `pier-ifc run MODEL --basis AGREED --strict`.
"""

import sys

import pier_ifc


def objections(model: str, basis: str | None = None) -> list[str]:
    currency = pier_ifc.verify(model, basis)
    if not currency.current:
        return [currency.reason, *currency.changes]
    stored, found = pier_ifc.read_stored(model).elements, pier_ifc.inspect(model)["elements"]
    objected = []
    for key, element in found.items():
        status = stored.get(key.partition("#")[0], {}).get("Status", "NOT_ANALYSED")
        if status != "PASS" and element["role"] != "other":
            objected.append(f"{element['name']} ({key}): {status}")
    return objected


def main(arguments: list[str]) -> int:
    try:
        found = objections(*arguments)
    except pier_ifc.PierError as error:
        print(error, file=sys.stderr)
        return 2
    print(*(found or ["Accepted."]), sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
