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

function addKey(list, { text, d = "M1 7h24", fill = "none", stroke = colours.ink, width = 2 }) {
  const item = addNode(list, "li");
  addSvg(addSvg(item, "svg", { width: 26, height: 14, "aria-hidden": true }), "path", { d, fill, stroke, "stroke-width": width });
  item.append(text);
}

function drawKey(list) {
  list.replaceChildren();
  for (const [index, { name }] of trees.entries()) {
    addKey(list, { text: name, d: `M13 7${looks[index].marker}`, fill: looks[index].colour, stroke: "none" });
  }
}

/** A chart is drawn narrower for a phone, and not shrunk, so that its numbers can be read. */
const chartWidth = matchMedia("(max-width: 720px)").matches ? 330 : 620;

/** Draws the lines of a y axis that takes in these values, and returns a value's place on it. */
function drawYAxis(chart, [left, top, right, bottom], values, text) {
  const rough = (Math.max(...values) - Math.min(...values)) / 6 || 1;
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const [first, last] = [Math.floor(Math.min(...values) / step + 1e-9), Math.ceil(Math.max(...values) / step)];
  const y = (value) => bottom - ((bottom - top) * (value / step - first)) / (last - first || 1);
  for (let tick = first; tick <= last; tick++) {
    addSvg(chart, "path", { d: `M${left} ${y(tick * step)}H${right}`, stroke: tick === 0 ? "#9aa3ac" : "#dfe2e6" });
    addLabel(chart, left - 6, y(tick * step) + 4, text(tick * step), "end");
  }
  return y;
}

/** `lines` holds each tree's points [x, y]. The y axis takes in `yRange`, and `xScale` may bend the x axis. */
function drawPanel(chart, width, lines, { xTicks, xScale = (x) => x, xText, xTitle, yRange, yText }) {
  const box = [56, 10, width - 8, 236];
  const [left, , right, bottom] = box;
  chart.setAttribute("viewBox", `0 0 ${width} 280`);
  const y = drawYAxis(chart, box, [...yRange, ...lines.flat().map(([, value]) => value)], yText);
  const span = xScale(xTicks.at(-1)) - xScale(xTicks[0]);
  const x = (at) => left + 12 + (right - left - 24) * (span > 0 ? (xScale(at) - xScale(xTicks[0])) / span : 0.5);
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

/** It shows the costs of the table beside it. Hindsight has none in money, so the second tree then takes its place. */
function drawTakeUpChart(measure) {
  if (!hasTakeUp) return void (element("comparison").hidden = true);
  const rival = trees[1]?.takeUp?.length === trees[0].takeUp.length ? trees[1] : undefined;
  const hasBase = !data.hasPipes || rival !== undefined;
  const isExcess = hasBase && measure === "excess";
  element("measures").hidden = !hasBase;
  element("measures").querySelector("span").textContent =
    !data.hasPipes ? "Above hindsight" : rival?.isCompared ? "Against yours" : "Against planner's";
  const valueOf = (row, index) => {
    const [cost, base] = data.hasPipes ? [row.laid ?? NaN, rival?.takeUp[index].laid] : [row.cost, row.hindsight];
    return isExcess && cost !== 0 ? 100 * (cost / base - 1) : cost;
  };
  drawKey(element("take-up-key"));
  element("take-up-chart").replaceChildren();
  for (const [spread, xTicks, xTitle] of [
    ["scattered", [0, 25, 50, 75, 100], "Take-up, scattered"],
    ["neighbourhood", [0, 5, 10, 15, 20, 25], "Take-up, in one neighbourhood"],
  ]) {
    const lines = trees.map((tree) =>
      (tree.takeUp ?? [])
        .map((row, index) => [row.percent, row.spread === spread ? valueOf(row, index) : NaN])
        .filter(([, value]) => Number.isFinite(value)),
    );
    drawPanel(addSvg(element("take-up-chart"), "svg", { class: "chart" }), 320, lines, {
      xTicks,
      xText: (percent) => `${percent}%`,
      xTitle,
      yRange: [0, isExcess || lines.flat().every(([, value]) => value === 0) ? 1 : 0],
      yText: isExcess ? (percent) => `${percent < 0 ? "" : "+"}${numberText(percent, 1)}%` : data.hasPipes ? compactText : totalText,
    });
  }
}

function drawCashChart() {
  if (!data.cash) return;
  const { net, balances } = data.cash;
  const chart = element("cash-chart");
  chart.setAttribute("viewBox", `0 0 ${chartWidth} 216`);
  const box = [50, 8, chartWidth - 6, 178];
  const [left, , right, bottom] = box;
  const y = drawYAxis(chart, box, [0, ...net, ...balances], compactText);
  const slot = (right - left) / net.length;
  const x = (year) => left + slot * (year + 0.5);
  const step = [1, 2, 5, 10, 20, 50, 100, 200].find((years) => years * slot >= 26);
  for (const [year, amount] of net.entries()) {
    const [top, base] = [y(Math.max(amount, 0)), y(Math.min(amount, 0))];
    const fill = amount < 0 ? colours.chosen : colours.tree;
    addSvg(chart, "rect", { x: x(year) - 0.38 * slot, y: top, width: 0.76 * slot, height: base - top, fill });
    if (year % step === 0) addLabel(chart, x(year), bottom + 16, year, "middle");
  }
  const points = balances.map((amount, year) => `${x(year)} ${y(amount)}`).join(" ");
  addSvg(chart, "polyline", { points, fill: "none", stroke: colours.ink, "stroke-width": 2 });
  addLabel(chart, (left + right) / 2, bottom + 34, "Net cash by year, and its discounted sum", "middle");
}

function drawTypicalChart() {
  const lines = trees.map((tree) =>
    (tree.typical ?? []).filter(({ ratio }) => ratio !== null).map(({ terminals: size, ratio }) => [size, ratio]),
  );
  if (hasTakeUp || lines.flat().length === 0) return void (element("chart-card").hidden = true);
  drawKey(element("chart-key"));
  drawPanel(element("chart"), chartWidth, lines, {
    xTicks: [...new Set(lines.flat().map(([size]) => size))].sort((a, b) => a - b),
    xScale: Math.log,
    xText: numberText,
    xTitle: `${terminalWord}s that connect (log scale)`,
    yRange: [1, 1.04],
    yText: (ratio) => `${ratio.toFixed(2)}×`,
  });
}

