// Where the plan pays: the map by break-even, and the chart of profit against money invested.

const { rollOut } = data;
const bestPart = data.isAsPlanned ? "the part as planned" : "the best part";
const showsPart = rollOut?.paying.length > 0;

/** From dark to light, in steps of lightness that survive grey print and colour blindness. */
const breakEvenClasses = [
  [20, "#2d1160"], [30, "#453a91"], [40, "#27709e"], [50, "#1f9e89"], [70, "#6cbf4b"], [100, "#e0b400"], [Infinity, "#e9b9a4"],
].map(([most, colour], index, all) => ({
  most: most / 100,
  colour,
  text: most === Infinity ? "Does not pay even if all sign" : `Pays from ${index > 0 ? `${all[index - 1][0]} to` : "at most"} ${most}% take-up`,
}));

const breakEvenOf = (v) => rollOut.breakEven[v] ?? Infinity;
const classOfBreakEven = (v) => breakEvenClasses.findIndex(({ most }) => breakEvenOf(v) <= most);

function* paintBreakEven(pen) {
  const [plan] = trees;
  const count = breakEvenClasses.length;
  const pays = new Set(plan.subtree(rollOut.paying).edges);
  yield* pen.lines(otherBuildings, { fill: colours.otherBuilding });
  yield* pen.edges(drawnEdges, "#dcdfe2", pen.thin);
  const lines = groupBy(plan.served, count, classOfBreakEven);
  const customers = groupBy(reachedTerminals, count, classOfBreakEven);
  for (const index of range(count).reverse()) {
    const { colour } = breakEvenClasses[index];
    const edges = lines[index].map((v) => plan.above[v]);
    yield* pen.terminals(customers[index], { fill: `${colour}66` }, 1.2);
    yield* pen.edges(edges.filter((edge) => !pays.has(edge)), colour, pen.thin);
    yield* pen.edges(edges.filter((edge) => pays.has(edge)), colour, 1 + 1.5 * pen.thin);
  }
  yield* pen.edges(data.existing, colours.existing, 1 + 1.3 * pen.thin);
}

const customersOfStage = ({ customers }) => rollOut.order.slice(0, customers);

function stageText(stage) {
  const figures = ({ cost, profit }) => `cost ${moneyText(cost)} and ${profit < 0 ? "lose" : "gain"} ${moneyText(Math.abs(profit))}`;
  if (stage === undefined) {
    return `The ring is ${bestPart}: ${counted(rollOut.paying.length)}, which ${figures(rollOut)}. Point at a dot to see another network.`;
  }
  const sizes = stage.cost < rollOut.cost ? " Their lines and plants are sized for the whole part." : "";
  return `These ${counted(stage.customers)} ${figures(stage)}.${data.sizes.length > 0 ? sizes : ""}`;
}

/** Calls `show` with the stage that is pointed at, or with nothing. */
function drawRollOutChart(show) {
  const chart = element("roll-out-chart");
  const { stages } = rollOut;
  const [left, top, right, bottom] = [46, 8, 282, 152];
  const points = [...stages, rollOut];
  const dearest = Math.max(...points.map(({ cost }) => cost)) || 1;
  const highest = Math.max(0, ...points.map(({ profit }) => profit));
  // A few far farms would flatten all that matters.
  const lowestOf = (some) => Math.min(0, ...some.map(({ profit }) => profit));
  const dip = lowestOf(points.filter(({ cost }) => cost <= rollOut.cost));
  const lowest = Math.max(lowestOf(points), highest > 0 ? Math.min(dip, -highest) : -Infinity);
  const x = (cost) => left + ((right - left) * cost) / dearest;
  const y = (profit) => bottom - ((bottom - top) * (Math.max(profit, lowest) - lowest)) / (highest - lowest || 1);
  for (const level of new Set([0, highest, lowest].filter((value) => value === 0 || Math.abs(y(value) - y(0)) > 12))) {
    addSvg(chart, "path", { d: `M${left} ${y(level)}H${right}`, stroke: level === 0 ? "#56616c" : "#dfe2e6" });
    addLabel(chart, left - 5, y(level) + 4, compactText(level), "end");
  }
  for (const [part, anchor] of [[0, "start"], [0.5, "middle"], [1, "end"]]) {
    addLabel(chart, x(part * dearest), bottom + 17, compactText(part * dearest) + (part === 1 ? data.moneyUnit : ""), anchor);
  }
  const curve = stages.filter(({ profit }, index) => profit >= lowest || stages[index - 1]?.profit >= lowest);
  const line = curve.map(({ cost, profit }) => `${x(cost)} ${y(profit)}`).join(" ");
  // Only the dots are networks.
  addSvg(chart, "polyline", { points: line, fill: "none", stroke: colours.tree, "stroke-dasharray": "3 3" });
  for (const { cost, profit } of curve) addSvg(chart, "circle", { cx: x(cost), cy: y(profit), r: 2, fill: colours.tree });
  addSvg(chart, "circle", { cx: x(rollOut.cost), cy: y(rollOut.profit), r: 5, fill: "none", stroke: colours.ink, "stroke-width": 2 });
  const marker = addSvg(chart, "circle", { r: 4.5, fill: colours.chosen, visibility: "hidden" });

  let current;
  const choose = (index) => {
    if (index === current) return;
    current = index;
    const stage = stages[index];
    marker.setAttribute("visibility", stage ? "visible" : "hidden");
    if (stage) for (const [name, value] of [["cx", x(stage.cost)], ["cy", y(stage.profit)]]) marker.setAttribute(name, value);
    element("stage").textContent = stageText(stage);
    show(stage);
  };
  chart.onpointermove = ({ clientX }) => {
    const box = chart.getBoundingClientRect();
    const gap = (index) => Math.abs(x(stages[index].cost) - ((clientX - box.left) * chart.viewBox.baseVal.width) / box.width);
    choose(range(stages.length).sort((a, b) => gap(a) - gap(b))[0]);
  };
  chart.onpointerleave = chart.onblur = () => choose(undefined);
  chart.onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    choose(clamp((current ?? 0) + step, 0, stages.length - 1));
  };
  element("stage").textContent = stageText();
}

