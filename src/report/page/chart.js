// The charts, with a line and a marker shape for each tree.

function addSvg(parent, tag, attributes, text = "") {
  const node = document.createElementNS(element("chart").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

const addLabel = (chart, x, y, text, anchor) => addSvg(chart, "text", { x, y, fill: "#56616c", "text-anchor": anchor }, text);

const looks = [
  { colour: colours.tree, width: 3, marker: "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0" },
  ...(trees[1]?.isCompared ? [{ colour: "#009e73", width: 2, marker: "m0 5l5-8h-10z" }] : []),
  ...(trees.some((tree) => tree.isPlanners) ? [{ colour: colours.ink, width: 2, marker: "m0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z" }] : []),
  { colour: "#e69f00", width: 1.4, marker: "m-3.5-3.5h7v7h-7z" },
  { colour: "#cc79a7", width: 1.4, marker: "m0-5l5 8h-10z" },
];

function drawKey(chart) {
  let x = 12;
  for (const [index, { name }] of trees.entries()) {
    addSvg(chart, "path", { d: `M${x} 14${looks[index].marker}`, fill: looks[index].colour });
    const label = addLabel(chart, x + 11, 18, name, "start");
    x += (trees.length > 4 ? 24 : 40) + label.getComputedTextLength();
  }
}

/** `lines` holds each tree's points [x, y]. The y axis takes in `yRange`, and `xScale` may bend the x axis. */
function drawPanel(chart, [left, top, right, bottom], lines, { xTicks, xScale = (x) => x, xText, xTitle, yRange, yText }) {
  const values = [...yRange, ...lines.flat().map(([, value]) => value)];
  const rough = (Math.max(...values) - Math.min(...values)) / 6;
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const [first, last] = [Math.floor(Math.min(...values) / step + 1e-9), Math.ceil(Math.max(...values) / step)];
  const y = (value) => bottom - ((bottom - top) * (value / step - first)) / (last - first);
  const span = xScale(xTicks.at(-1)) - xScale(xTicks[0]);
  const x = (at) => left + 12 + (right - left - 24) * (span > 0 ? (xScale(at) - xScale(xTicks[0])) / span : 0.5);

  for (let tick = first; tick <= last; tick++) {
    addSvg(chart, "path", { d: `M${left} ${y(tick * step)}H${right}`, stroke: "#dfe2e6" });
    addLabel(chart, left - 6, y(tick * step) + 4, yText(tick * step), "end");
  }
  for (const tick of xTicks) addLabel(chart, x(tick), bottom + 18, xText(tick), "middle");
  addLabel(chart, (left + right) / 2, bottom + 38, xTitle, "middle");
  for (const index of range(lines.length).reverse()) {
    const { colour, width, marker } = looks[index];
    const places = lines[index].map(([at, value]) => `${x(at)} ${y(value)}`);
    addSvg(chart, "polyline", { points: places.join(" "), fill: "none", stroke: colour, "stroke-width": width });
    for (const place of places) addSvg(chart, "path", { d: `M${place}${marker}`, fill: colour });
  }
}

const hasTakeUp = trees[0].takeUp?.length > 0;
const compactText = (cost) => cost.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
const totalText = (cost) => (data.costUnit === " m" && cost >= 1000 ? `${numberText(cost / 1000, 1)} km`
  : compactText(cost) + (data.costUnit === " m" ? " m" : ""));

function drawTakeUpChart(measure) {
  if (!hasTakeUp) return void (element("comparison").hidden = true);
  const chart = element("take-up-chart");
  chart.replaceChildren();
  drawKey(chart);
  const isExcess = measure === "excess";
  // Hindsight is known only before prices.
  const isMoney = data.hasPipes && !isExcess;
  if (data.hasPipes) element("take-up-chart-card").querySelector("h2").textContent = isMoney ? "Cost as laid" : "Cost before prices";
  const valueOf = ({ cost, laid, hindsight }) => (isMoney ? laid : isExcess && cost > 0 ? 100 * (cost / hindsight - 1) : cost);
  for (const [spread, left, xTicks, xTitle] of [
    ["scattered", 56, [0, 25, 50, 75, 100], "Take-up, scattered"],
    ["neighbourhood", 380, [0, 5, 10, 15, 20, 25], "Take-up, in one neighbourhood"],
  ]) {
    const lines = trees.map((tree) =>
      (tree.takeUp ?? [])
        .filter((row) => row.spread === spread && Number.isFinite(valueOf(row)))
        .map((row) => [row.percent, valueOf(row)]),
    );
    drawPanel(chart, [left, 44, left + 254, 286], lines, {
      xTicks,
      xText: (percent) => `${percent}%`,
      xTitle,
      yRange: [0, isExcess || lines.flat().every(([, value]) => value === 0) ? 1 : 0],
      yText: isExcess ? (percent) => `+${numberText(percent, 1)}%` : isMoney ? compactText : totalText,
    });
  }
}

function drawTypicalChart() {
  const lines = trees.map((tree) =>
    (tree.typical ?? []).filter(({ ratio }) => ratio !== null).map(({ terminals: size, ratio }) => [size, ratio]),
  );
  if (hasTakeUp || lines.flat().length === 0) return void (element("chart-card").hidden = true);
  drawKey(element("chart"));
  drawPanel(element("chart"), [56, 38, 600, 208], lines, {
    xTicks: [...new Set(lines.flat().map(([size]) => size))].sort((a, b) => a - b),
    xScale: Math.log,
    xText: numberText,
    xTitle: `${terminalWord}s that connect (log scale)`,
    yRange: [1, 1.04],
    yText: (ratio) => `${ratio.toFixed(2)}×`,
  });
}

