// The panel beside the map, and the state that it changes.

const state = { tree: trees[0], view: data.cabinets ? "areas" : rollOut ? "pays" : "use", chosen: new Set(signed), draw: new ScenarioDraw() };
const map = new MapView(element("map"), pick, showTip);

const flagTexts = { blocked: "its service line crosses a building or an obstacle", long: "its service line is long" };

function showTip(v) {
  const tip = element("tip");
  tip.hidden = v === undefined;
  element("map").style.cursor = tip.hidden ? "" : "pointer";
  if (tip.hidden) return;
  const lines = [titleOf(v) === data.names[v] ? titleOf(v) : `${titleOf(v)} (${data.names[v]})`];
  lines.push(state.tree.contains(v) ? `${ownCostText(state.tree, v)} on its own` : "cut off");
  if (flagOf.has(v)) lines.push(flagTexts[flagOf.get(v)]);
  if (probabilityOf.has(v)) lines.push(`${numberText(100 * probabilityOf.get(v), 1)}% likely to connect`);
  tip.textContent = lines.join("\n");
  const [x, y] = map.pixelOf(v);
  Object.assign(tip.style, { left: `${clamp(x, 80, 2 * map.centre[0] - 80)}px`, top: `${Math.max(y, 80)}px` });
}

function showLegend(entries) {
  const rootEntry = { text: data.hasBuildings ? "Source" : "Root", d: "M7 7a6 6 0 1 0 12 0a6 6 0 1 0-12 0", fill: colours.root };
  const marks = [
    unusedSites.size > 0 && { text: "Site not used", d: "M9 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0", fill: colours.paper, width: 1.2 },
    data.existing.length > 0 && { text: "Laid already", stroke: colours.existing, width: 3 },
    obstacles.length > 0 && ["use", "witness"].includes(state.view) && { text: "Obstacle to service lines", d: "M1 7h5m3 0h5m3 0h5", stroke: colours.obstacle, width: 1.3 },
    otherBuildings.length > 0 && { text: "No customer", d: "M6 2h14v10H6z", fill: colours.otherBuilding, stroke: colours.street, width: 1 },
    flagOf.size > 0 && { text: `${counted(flagOf.size, "service line")} flagged`, d: rootEntry.d, stroke: colours.flagged, width: 1.5 },
    cutOffTerminals.length > 0 && { text: `${counted(cutOffTerminals.length)} cut off`, d: "M9 3l8 8m0-8l-8 8" },
  ];
  element("legend").replaceChildren();
  for (const entry of [rootEntry, ...entries, ...marks.filter(Boolean)]) {
    addKey(element("legend"), entry);
  }
}

/** Each returns the view's words, its legend, its painter and what lies over it. */
const views = {
  pays() {
    const vertices = state.stage ? customersOfStage(state.stage) : [];
    const present = new Set(trees[0].served.map(classOfBreakEven));
    return {
      note: `Thick lines are ${bestPart}.`,
      legend: breakEvenClasses.filter((_, index) => present.has(index)).map(({ text, colour }) => ({ text, stroke: colour, width: 4 })),
      key: "pays",
      paint: paintBreakEven,
      overlay: { edges: trees[0].subtree(vertices).edges },
    };
  },
  use(tree, chosen) {
    const isFaded = state.chosen.size > 0;
    const stroke = isFaded ? colours.faded : colours.tree;
    return {
      note: "",
      legend: [
        { text: `Wider serves more ${terminalWord}s`, d: "M1 7L25 4v6z", fill: stroke, stroke, width: 1 },
        { text: data.hasBuildings ? "Street not used" : "Edge not used", stroke: colours.street },
        ...(isFaded ? [{ text: "To lay for those chosen", stroke: colours.chosen, width: 3 }] : []),
      ],
      key: isFaded,
      paint: (pen) => paintNetwork(pen, tree, isFaded),
      overlay: chosen,
    };
  },
  sizes() {
    return {
      note: showsPart ? "The sizes of the part that pays, as its bill has them." : "The sizes of this plan's new lines, if all connect.",
      legend: data.sizes.map(({ size }, index) => ({ text: size, stroke: sizeColour(index), width: 4 })),
      key: "sizes",
      paint: paintSizes,
      overlay: {},
    };
  },
  areas() {
    return {
      note: `Each colour is what one cabinet serves${showsPart ? ` in ${bestPart}` : ""}.`,
      legend: [
        { text: "Cabinet", d: "M8 2h10v10H8z", fill: areaColours[0], stroke: colours.ink, width: 1.5 },
        { text: "Feeder", stroke: colours.ink, width: 1 },
      ],
      key: "areas",
      paint: paintAreas,
      overlay: {},
    };
  },
  witness(tree) {
    const { terminals: vertices = [], edges: cheaper = [], cost = 0 } = tree.witness ?? {};
    const paid = tree.subtree(vertices);
    return {
      note: `The worst set found for this tree has ${counted(vertices.length)}.`,
      legend: [
        { text: `The tree pays ${costText(paid.cost)}`, stroke: colours.chosen, width: 4 },
        { text: `A way for ${costText(cost)}`, stroke: colours.cheaper },
      ],
      key: true,
      paint: (pen) => paintNetwork(pen, tree, true),
      overlay: { vertices, edges: paid.edges, cheaper },
    };
  },
  levels(tree) {
    const level = Number(element("level").value);
    const { clusters, diameter } = data.levels[level];
    const colouring = colourLevel(level, colours.clusters.length);
    return {
      note:
        `Level ${level + 1} of ${data.levels.length}: ${counted(clusters, "cluster")}, at most ` +
        `${costText(diameter)} across. Each level merges the clusters ` +
        "of the one below. They divide the network, whichever tree is shown.",
      legend: [],
      key: `level ${level}`,
      paint: (pen) => paintLevel(pen, tree, colouring),
      overlay: {},
    };
  },
};

function update() {
  const { tree } = state;
  const vertices = [...state.chosen];
  const { edges, paid: cost } = tree.subtree(vertices);
  Object.assign(element("cost"), { textContent: data.hasPipes ? moneyText(cost) : costText(cost), hidden: vertices.length === 0 }).dataset.cost = cost;
  element("chosen-note").textContent =
    vertices.length > 0
      ? `to connect ${counted(vertices.length)}${signed.length > 0 ? `, of which ${numberText(signed.length)} signed` : ""}`
      : `Move the slider, or click ${terminalWord}s under Use, to see the part of the tree that they need, and its cost.`;
  element("clear").disabled = element("save").disabled = vertices.length === 0;
  for (const [index, figure] of document.querySelectorAll("#trees small").entries()) {
    const own = trees[index].subtree(vertices).paid;
    figure.textContent = vertices.length > 0 ? (data.hasPipes ? moneyText : shortCostText)(own) : "";
    figure.dataset.cost = own;
  }

  const view = views[state.view](tree, { vertices, edges });
  element("level").hidden = state.view !== "levels";
  element("view-note").textContent = view.note;
  showLegend(view.legend);
  showFigures(tree, state.picked);
  const baseKey = `${tree.name} ${view.key}`;
  if (state.baseKey !== baseKey) map.base.setPainter(view.paint);
  state.baseKey = baseKey;
  map.tree = tree;
  map.overlay.setPainter((pen) => paintOverlay(pen, tree, view.overlay, state.picked));
  map.refresh();
}

/** `percent` is where the slider stands: at 0 unless the set is its scenario. */
function setChosen(vertices, percent = 0) {
  element("take-up").value = percent;
  element("take-up-text").textContent = `${percent}%`;
  state.chosen = new Set([...signed, ...vertices]);
  state.view = "use";
  document.querySelector("[name=view][value=use]").checked = true;
  element("unknown").textContent = "";
  update();
}

function showScenario(percent = Number(element("take-up").value) || 10) {
  setChosen(state.draw.connected(document.querySelector("[name=spread]:checked").value, percent), percent);
}

/** Under Use, a terminal is also chosen or dropped. The other views stay as they are. */
function pick(picked) {
  const v = picked?.terminal;
  state.picked = (v ?? picked?.line) === undefined ? undefined : picked;
  if (v === undefined || state.view !== "use" || !state.tree.contains(v)) return update();
  if (!state.chosen.delete(v)) state.chosen.add(v);
  setChosen(state.chosen);
}

function clear() {
  state.picked = undefined;
  if (state.view === "use") setChosen([]);
  else update();
}

/** A name may itself hold a comma, so the whole text is tried first. */
function addByName(text) {
  const known = new Map(reachedTerminals.map((v) => [titleOf(v), v]));
  for (const v of reachedTerminals) known.set(data.names[v], v);
  const names = known.has(text) ? [text] : text.split(",").map((name) => name.trim()).filter(Boolean);
  const unknown = names.filter((name) => !known.has(name));
  setChosen([...state.chosen, ...names.filter((name) => known.has(name)).map((name) => known.get(name))]);
  element("names").value = unknown.join(", ");
  if (unknown.length > 0) element("unknown").textContent = `The tree reaches no ${terminalWord} named ${unknown.join(", ")}.`;
}

/** For `onetree query --terminals-file`. A spreadsheet must not take a name for a formula. */
function saveChosen() {
  const field = (name) => `"${name.replace(/^('*[=+\-@\t\r])/, "'$1").replaceAll('"', '""')}"\n`;
  const file = new Blob(["vertex\n", ...[...state.chosen].map((v) => field(data.names[v]))], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "terminals.csv" }).click();
}

function connectControls() {
  const change = (changes) => () => {
    Object.assign(state, changes);
    update();
  };
  for (const tree of trees) {
    const label = addNode(element("trees"), "label");
    addNode(label, "input", { type: "radio", name: "tree", checked: tree === state.tree, onchange: change({ tree, picked: undefined }) });
    label.append(tree.name);
    addNode(label, "small");
  }
  element("trees").hidden = trees.length === 1;
  const isOffered = { pays: Boolean(rollOut), areas: Boolean(data.cabinets), use: true, sizes: data.sizes.length > 0, witness: Boolean(trees[0].witness), levels: data.levels.length > 0 };
  for (const input of document.querySelectorAll("[name=view]")) {
    Object.assign(input, { checked: input.value === state.view, onchange: change({ view: input.value }) });
    input.parentNode.hidden = !isOffered[input.value];
  }
  const readable = data.levels.findIndex(({ clusters }) => clusters <= 60);
  Object.assign(element("level"), { max: data.levels.length - 1, value: readable, oninput: update });
  element("adder").onsubmit = (event) => {
    event.preventDefault();
    addByName(element("names").value);
  };
  // A sandboxed frame, as in a notebook, submits no forms.
  element("adder").querySelector("button").onclick = element("adder").onsubmit;
  element("take-up").oninput = () => showScenario(Number(element("take-up").value));
  for (const input of document.querySelectorAll("[name=spread]")) input.onchange = () => showScenario();
  element("redraw").onclick = () => {
    state.draw = new ScenarioDraw();
    showScenario();
  };
  for (const input of document.querySelectorAll("[name=measure]")) input.onchange = () => drawTakeUpChart(input.value);
  // Without probabilities, the slider draws the random sets.
  element("random").hidden = probabilityOf.size === 0;
  element("random").onclick = () => setChosen(reachedTerminals.filter((v) => Math.random() < probabilityOf.get(v)));
  element("clear").onclick = () => setChosen([]);
  element("save").onclick = saveChosen;
  element("explorer").addEventListener("keydown", (event) => event.key === "Escape" && clear());
  element("close-figures").onclick = () => pick(undefined);
  element("zoom-in").onclick = () => map.zoom(1.5);
  element("zoom-out").onclick = () => map.zoom(1 / 1.5);
  element("zoom-fit").onclick = () => map.fit();
}

connectControls();
if (rollOut) {
  element("roll-out").hidden = false;
  drawRollOutChart((stage) => {
    Object.assign(state, { stage, view: "pays" });
    document.querySelector("[name=view][value=pays]").checked = true;
    update();
  });
}
drawCashChart();
drawTakeUpChart(document.querySelector("[name=measure]:checked").value);
drawTypicalChart();
preparePrinting(() => [map.base.painter, map.overlay.painter]);
update();
