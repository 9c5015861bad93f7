"""Plans a district heating net, and has pandapipes work out its pressures and its heat loss.

    python hydraulics.py [FOLDER]

The folder holds the district that comes with topotherm: roads.gpkg, sinks.gpkg and source.gpkg. Without one,
a generated town stands in. It needs `pip install 'onetree[gis,heat]'`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import pandapipes

import onetree

PIPES = Path(__file__).resolve().parents[1] / "catalogues/heat.csv"
HEAT: dict[str, Any] = {"pipes": PIPES, "diversity": 0.62}


def district(folder: Path) -> onetree.Result:
    return onetree.build(
        folder / "roads.gpkg",
        buildings=folder / "sinks.gpkg",
        source=folder / "source.gpkg",
        load="ts_0",
        energy="$load * 2000",
        **HEAT,
    )


def generated_town() -> onetree.Result:
    with tempfile.TemporaryDirectory() as folder:
        town = Path(folder) / "town.graphml"
        subprocess.run(
            [sys.executable, "-m", "onetree", "generate", "town", "--vertices=600", "-qo", town], check=True
        )
        return onetree.build(town, load=15, energy=30_000, **HEAT)


plan = district(Path(sys.argv[1])) if len(sys.argv) > 1 else generated_town()
net = plan.to_pandapipes(supply_temperature=80, return_temperature=50)
pandapipes.pipeflow(net, mode="sequential")

consumers = net.res_heat_consumer
drops = net.circ_pump_pressure.plift_bar.iloc[0] - (consumers.p_from_bar - consumers.p_to_bar)
farthest = net.heat_consumer.name[drops.idxmax()]
print(f"The worst pressure drop, there and back, is {drops.max():.2f} bar, at {farthest}.")

pipes = net.res_pipe
capacity = net.fluid.get_heat_capacity((pipes.t_from_k + pipes.t_outlet_k) / 2)
theirs = (pipes.mdot_from_kg_per_s * capacity * (pipes.t_from_k - pipes.t_outlet_k)).sum() * 8760 / 1000
assert plan.energy is not None and plan.energy.loss is not None
print(f"The yearly heat loss is {theirs:,.0f} kWh by pandapipes, and {plan.energy.loss:,.0f} kWh by onetree.")
print(f"They differ by {abs(theirs / plan.energy.loss - 1):.1%}.")
