// The typical ratio against the size of the set, with a line and a marker shape for each tree.

function addSvg(parent, tag, attributes, text = "") {
  const node = document.createElementNS(element("chart").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

function drawChart(chart) {
  const measured = trees.map((tree) => (tree.typical ?? []).filter(({ ratio }) => ratio !== null));
  const samples = measured.flat();
  if (samples.length === 0) return void (element("chart-card").hidden = true);

  const [left, right, top, bottom] = [56, 600, 34, 208];
  const sizes = [...new Set(samples.map(({ terminals: size }) => size))].sort((a, b) => a - b);
  const span = Math.log(sizes.at(-1) / sizes[0]);
  const x = (size) => left + 30 + (right - left - 60) * (span > 0 ? Math.log(size / sizes[0]) / span : 0.5);
  const ratios = samples.map(({ ratio }) => ratio);
  const [least, most] = [Math.min(1, ...ratios), Math.max(1.04, ...ratios)];
  const rough = (most - least) / 5;
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step)];
  const y = (ratio) => bottom - ((bottom - top) * (ratio / step - first)) / (last - first);

  const label = (at, level, text, anchor) => addSvg(chart, "text", { x: at, y: level, fill: "#56616c", "text-anchor": anchor }, text);
  for (let tick = first; tick <= last; tick++) {
    addSvg(chart, "path", { d: `M${left} ${y(tick * step)}H${right}`, stroke: "#dfe2e6" });
    label(left - 8, y(tick * step) + 4, `${(tick * step).toFixed(2)}×`, "end");
  }
  for (const size of sizes) label(x(size), bottom + 18, numberText(size), "middle");
  label((left + right) / 2, bottom + 38, `${terminalWord}s that connect (log scale)`, "middle");

  const looks = [
    { colour: colours.tree, marker: "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0" },
    { colour: "#e69f00", marker: "m-4.5-4.5h9v9h-9z" },
    { colour: "#cc79a7", marker: "m0-6l6 10h-12z" },
  ];
  for (const index of range(trees.length).reverse()) {
    const { colour, marker } = looks[index % looks.length];
    const places = measured[index].map(({ terminals: size, ratio }) => `${x(size)} ${y(ratio)}`);
    addSvg(chart, "polyline", { points: places.join(" "), fill: "none", stroke: colour, "stroke-width": index ? 1.8 : 3 });
    const key = left + 6 + [0, 110, 280][index];
    for (const place of [...places, `${key} 12`]) addSvg(chart, "path", { d: `M${place}${marker}`, fill: colour });
    label(key + 12, 16, trees[index].name, "start");
  }
}

