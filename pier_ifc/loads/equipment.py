"""The equipment that the basis lists for an earthquake."""

from dataclasses import replace

import numpy as np

from pier_ifc.arrays import UP
from pier_ifc.constants import GRAVITY
from pier_ifc.loads.cases import LoadCase
from pier_ifc.loads.choices import Action, Raised, plain_action
from pier_ifc.loads.setting import Setting


def equipment_actions(setting: Setting) -> list[Action]:
    """Its weight is a dead load, and so is in the seismic mass."""
    seismic, raised = setting.basis.loads.seismic, []
    for each in seismic.equipment if seismic else ():
        plan = np.array([each.at[:2]])
        setting.floor.refuse_off(plan, "[[loads.seismic.equipment]]", 3.0)
        (weight,) = setting.floor.stand(plan, -UP * GRAVITY * each.mass)
        raised.append(Raised((weight,), each.at[2] - float(weight.point[2])))
    case = LoadCase("Equipment", "dead", tuple(each.weights[0] for each in raised))
    return [replace(plain_action(case), raised=tuple(raised))] if raised else []
