"""The library's net of pipes, in the components and units of pandapipes."""

import math
from collections.abc import Callable
from typing import Any

from . import _core
from ._errors import InputError

ZERO_CELSIUS = 273.15
ROUGHNESS_MM = 0.1
# The pumps are set from these. They fix no flow, so the drops that pandapipes finds do not depend on them.
BAR_PER_METRE = 300e-5
BAR_AT_A_CONSUMER = 1.0
BAR_IN_THE_RETURN = 3.0


def pandapipes_net(
    plan: _core.Plan, pipe_net: Callable[[], Any], supply: float, back: float, ground: float
) -> Any:
    """The temperatures are in degrees Celsius."""
    if not ground < back < supply <= 200 or back <= 0:
        raise InputError(
            "the temperatures are in degrees Celsius, and must rise from the ground to the return and the "
            f"supply, with the last two from 0 to 200; they are {ground}, {back} and {supply}"
        )
    sources, sections, consumers = pipe_net()
    try:
        import pandapipes
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError("to_pandapipes needs pandapipes: pip install 'onetree[heat]'") from error

    runs = dict.fromkeys(sources, 0.0)
    for start, end, length, *_ in sections:
        runs[end] = runs[start] + length
    lift = BAR_AT_A_CONSUMER + 2 * BAR_PER_METRE * max(runs.values())
    points = plan.coordinates
    has_places = bool(points) and not any(math.isnan(points[node][0]) for node in runs)

    net = pandapipes.create_empty_network(fluid="water")
    junctions = {}
    for side, celsius, bar in (
        ("supply", supply, BAR_IN_THE_RETURN + lift),
        ("return", back, BAR_IN_THE_RETURN),
    ):
        made = pandapipes.create_junctions(
            net,
            len(runs),
            pn_bar=bar,
            tfluid_k=ZERO_CELSIUS + celsius,
            name=[plan.name(node) for node in runs],
            type=side,
            geodata=[points[node] for node in runs] if has_places else None,
        )
        junctions[side] = dict(zip(runs, made, strict=True))
        if not sections:
            continue
        starts, ends, lengths, sizes, diameters, losses = zip(*sections, strict=True)
        # A trench's loss is that of both pipes, and pandapipes wants it for a square metre of a pipe's wall.
        kelvins = supply + back - 2 * ground
        pandapipes.create_pipes_from_parameters(
            net,
            [junctions[side][node] for node in (starts if side == "supply" else ends)],
            [junctions[side][node] for node in (ends if side == "supply" else starts)],
            length_km=[length / 1000 for length in lengths],
            inner_diameter_mm=list(diameters),
            k_mm=ROUGHNESS_MM,
            u_w_per_m2k=[
                loss / (kelvins * math.pi * mm / 1000) for loss, mm in zip(losses, diameters, strict=True)
            ],
            text_k=ZERO_CELSIUS + ground,
            name=[f"{size} to {plan.name(end)}" for size, end in zip(sizes, ends, strict=True)],
            type=side,
        )
    pandapipes.create_heat_consumers(
        net,
        [junctions["supply"][node] for _, node, _ in consumers],
        [junctions["return"][node] for _, node, _ in consumers],
        qext_w=[watts for *_, watts in consumers],
        deltat_k=supply - back,
        name=[plan.name(customer) for customer, *_ in consumers],
    )
    for source in sources:
        pandapipes.create_circ_pump_const_pressure(
            net,
            junctions["return"][source],
            junctions["supply"][source],
            p_flow_bar=BAR_IN_THE_RETURN + lift,
            plift_bar=lift,
            t_flow_k=ZERO_CELSIUS + supply,
            name=plan.name(source),
        )
    return net
