"""All that needs the GAMS engine: one solve, with JSON in and out.

It runs as a process of its own, because a GAMSPy whose engine has failed also fails at exit.
"""

import json
import sys
from pathlib import Path
from typing import Any

from gamspy import Container, Model, Options, Parameter, Set

from .formulation import formulate

LEVELS = ("X", "YON", "YA", "YOFF")


def solve(order: dict[str, Any]) -> dict[str, Any]:
    m = Container(working_directory=order["folder"])
    formulation = formulate(m)
    for name, rows in order["records"].items():
        symbol = m[name]
        assert isinstance(symbol, Set | Parameter)
        if rows:
            symbol.setRecords(rows if symbol.dimension else rows[0][0])
    for each in formulation.definitions:
        if each.condition is None:
            each.equation[each.indices] = each.relation
        else:
            each.equation[each.indices].where[each.condition] = each.relation
    model = Model(
        m,
        "cmavs",
        equations=[each.equation for each in formulation.definitions],
        problem="MIP",
        sense="max",
        objective=formulation.objective,
    )
    model.solve(
        solver=order["solver"],
        solver_options=order["solver_options"],
        options=Options(
            time_limit=order["seconds"], relative_optimality_gap=0, absolute_optimality_gap=0
        ),
    )
    levels = {variable.name: variable.toDict() or {} for variable in m.getVariables("binary")}
    return {
        "model_status": model.status.value,
        "solve_status": model.solve_status.value,
        "bound": model.objective_estimation,
        "ones": {name: [key for key, x in levels[name].items() if x > 0.5] for name in LEVELS},
    }


if __name__ == "__main__":
    file = Path(sys.argv[1])
    try:
        reply = solve(json.loads(file.read_text("utf-8")))
    except Exception as error:
        reply = {"error": str(error)}
    file.with_name("reply.json").write_text(json.dumps(reply), "utf-8")
