"""The library's net of pipes, in the components and units of pandapipes."""

import math
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError, warn

ZERO_CELSIUS = 273.15
ROUGHNESS_MM = 0.1
# The pumps are set from these. They fix no flow, so the drops that pandapipes finds do not depend on them.
BAR_PER_METRE = 300e-5
BAR_AT_A_CONSUMER = 1.0
BAR_IN_THE_RETURN = 3.0
# The flows are settled once every consumer returns its water this near to the return temperature.
KELVINS_OFF = 0.02
MOST_ROUNDS = 2000
# A consumer that can cool its water by less than this share of the plant's difference is warned of.
LEAST_COOLING = 0.25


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

    # A trench's loss is that of both pipes. A leak is one pipe's watts for each kelvin above the ground.
    kelvins = supply + back - 2 * ground
    leaks = [(start, end, length * loss / kelvins) for start, end, length, *_, loss in sections]
    flows, arrivals = _flows(sources, leaks, consumers, supply - ground, back - ground)
    if cold := [each for each in arrivals if ground + each < back + LEAST_COOLING * (supply - back)]:
        coldest = plan.name(consumers[arrivals.index(min(cold))][0])
        warn(
            [
                f"the pipes lose so much heat that the water reaches {coldest!r} at only "
                f"{ground + min(cold):.1f} °C. To return it at {back:g} °C takes a large flow, which the "
                f"pump's pressure may not drive. Consumers that are so badly served: {len(cold)}"
            ]
        )

    net = pandapipes.create_empty_network(fluid="water")
    capacity_at = net.fluid.get_heat_capacity
    capacities = (
        capacity_at(ZERO_CELSIUS + ground + np.array(arrivals)) + capacity_at(ZERO_CELSIUS + back)
    ) / 2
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
        pandapipes.create_pipes_from_parameters(
            net,
            [junctions[side][node] for node in (starts if side == "supply" else ends)],
            [junctions[side][node] for node in (ends if side == "supply" else starts)],
            length_km=[length / 1000 for length in lengths],
            inner_diameter_mm=list(diameters),
            k_mm=ROUGHNESS_MM,
            # pandapipes wants the loss for a square metre of a pipe's wall.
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
        controlled_mdot_kg_per_s=np.array(flows) / capacities,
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


def _flows(
    sources: list[int],
    leaks: list[tuple[int, int, float]],
    consumers: list[tuple[int, int, float]],
    supply: float,
    back: float,
) -> tuple[list[float], list[float]]:
    """Each consumer's flow, in watts a kelvin, that leaves its water at `back`; and how warm that arrives.

    Temperatures count from the ground's, and fall by exp(-leak / flow) along a pipe. pandapipes settles the
    flows before the temperatures, so it cannot find these. In each round, every consumer takes a Newton step
    as if the others' flows changed in proportion to its own, so that together they do not overshoot.
    """
    flows = [watts / (supply - back) for *_, watts in consumers]
    for _ in range(MOST_ROUNDS):
        carried: defaultdict[int, float] = defaultdict(float)
        for (_, node, _), flow in zip(consumers, flows, strict=True):
            carried[node] += flow
        for start, end, _ in reversed(leaks):
            carried[start] += carried[end]
        decay = dict.fromkeys(sources, 0.0)
        for start, end, leak in leaks:
            decay[end] = decay[start] + leak / carried[end]
        arrivals = [supply * math.exp(-decay[node]) for _, node, _ in consumers]
        worst, better = 0.0, []
        for (_, node, watts), flow, arrival in zip(consumers, flows, arrivals, strict=True):
            excess = arrival - watts / flow - back
            worst = max(worst, abs(excess))
            better.append(flow / min(max(1 + excess / (arrival * decay[node] + watts / flow), 0.5), 2))
        if worst <= KELVINS_OFF:
            break
        flows = better
    else:
        warn([f"the flows did not settle, so the water returns up to {worst:.2g} K off its temperature"])
    return flows, arrivals
