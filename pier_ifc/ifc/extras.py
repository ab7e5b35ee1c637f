"""The analysis model and the colours that an earlier run wrote on request."""

from pier_ifc.ifc import Entity, IfcFile
from pier_ifc.ifc.colours import STYLE
from pier_ifc.ifc.making import MARK
from pier_ifc.ifc.own_sets import Earlier
from pier_ifc.ifc.result_units import OWN_UNIT

ROOTS = (
    "IfcStructuralItem",
    "IfcStructuralActivity",
    "IfcGroup",
    "IfcRelAssigns",
    "IfcRelConnects",
    "IfcRelDeclares",
)
# What ours may refer to and is never ours.
BORROWED = ("IfcRoot", "IfcOwnerHistory", "IfcRepresentationContext", "IfcNamedUnit")


def _marked(file: IfcFile) -> list[Entity]:
    found = []
    if any(each.GlobalId.startswith(MARK) for name in ROOTS[:3] for each in file.by_type(name)):
        kinds = ROOTS[:-1] if file.schema == "IFC2X3" else ROOTS
        found += [e for name in kinds for e in file.by_type(name) if e.GlobalId.startswith(MARK)]
    found += [each for each in file.by_type("IfcDerivedUnit") if each.UserDefinedType == OWN_UNIT]
    if styles := [e for e in file.by_type("IfcSurfaceStyle") if (e.Name or "").startswith(STYLE)]:
        users = (user for each in styles for user in file.get_inverse(each))
        found += [*styles, *(each for each in users if each.is_a("IfcPresentationStyleAssignment"))]
        found += [e for e in file.by_type("IfcStyledItem") if (e.Name or "").startswith(STYLE)]
    return found


def earlier_extras(file: IfcFile) -> Earlier:
    own = {each.id(): each for each in _marked(file)}
    marked, waiting = list(own.values()), [e for e in own.values() if not e.is_a("IfcStyledItem")]
    users = {u.id(): u for each in marked for u in file.get_inverse(each) if u.id() not in own}
    # A part is ours once all that refers to it is: a tool that merges equal ones may share it.
    while waiting:
        for part in file.traverse(waiting.pop(), 1)[1:]:
            if not part.id() or part.id() in own or any(part.is_a(name) for name in BORROWED):
                continue
            if all(user.id() in own for user in file.get_inverse(part)):
                own[part.id()] = part
                waiting.append(part)
    return Earlier(list(own.values()), list(users.values()))
