// The box with the figures of a line or a terminal that was clicked.

/** `picked` is { terminal } or { line }, by the line's lower end. Only the plan itself has an account. */
function figuresOf(tree, { terminal, line }) {
  const v = terminal ?? line;
  const { vertices = [], columns } = (tree === trees[0] && data.figures?.[line === undefined ? "customer" : "line"]) || {};
  const place = vertices.indexOf(v);
  if (place >= 0) {
    const text = (value) => (typeof value === "number" ? numberText(value, 6) : value);
    return columns.filter(({ values }) => values[place] !== null).map(({ label, unit, values }) => [label, text(values[place]) + unit]);
  }
  if (line === undefined) return [["On its own", tree.contains(v) ? ownCostText(tree, v) : "cut off"]];
  return [
    ["Weight", costText(tree.otherWeights[v] ?? data.edges.weights[tree.above[v]])],
    ["Behind it", counted(tree.below[v])],
  ];
}

function showFigures(tree, picked) {
  const box = element("figures");
  box.hidden = !picked;
  if (!picked) return;
  const { terminal, line } = picked;
  const kind = line !== undefined && existingEdges.has(tree.above[line]) ? "Line in the ground" : "Line";
  box.querySelector("h3").textContent =
    line === undefined ? `${terminalWord.replace(/^./, (first) => first.toUpperCase())} ${titleOf(terminal)}` : terminals.includes(line) ? `${kind} to ${titleOf(line)}` : kind;
  const list = box.querySelector("dl");
  list.replaceChildren();
  for (const [label, text] of figuresOf(tree, picked)) {
    addNode(list, "dt", { textContent: label });
    addNode(list, "dd", { textContent: text });
  }
}
