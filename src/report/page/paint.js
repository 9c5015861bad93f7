// Drawing. Each painter is a generator that yields after a batch, so that a large map never holds up a frame.

/** Okabe and Ito's colours, which stay apart under every common kind of colour blindness. */
const colours = {
  tree: "#0072b2",
  faded: "#9cc4dc",
  chosen: "#d55e00",
  cheaper: "#17202a",
  street: "#c2c6cb",
  building: "#d9d1c2",
  wall: "#a99f8b",
  otherBuilding: "#ecebe7",
  obstacle: "#009e73",
  existing: "#3d3d3d",
  flagged: "#cc2d8f",
  vertex: "#44505c",
  root: "#f0e442",
  ink: "#17202a",
  paper: "#fbfaf7",
  clusters: ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#d55e00", "#8c8c8c"],
};

class Pen {
  /** `view` maps the scene to pixels: x * scale + left, y * scale + top. */
  constructor(context, view, width, height) {
    Object.assign(this, view, { context, width, height });
    const slack = 20;
    this.box = [-slack - view.left, -slack - view.top, width + slack - view.left, height + slack - view.top].map(
      (pixels) => pixels / view.scale,
    );
    /** Pixels between neighbouring terminals, and the thinnest line's width. */
    this.room = spacing * view.scale;
    this.thin = clamp(this.room / 13, 0.45, 1.8);
    context.lineCap = context.lineJoin = "round";
  }

  x(v) {
    return xOf(v) * this.scale + this.left;
  }

  y(v) {
    return yOf(v) * this.scale + this.top;
  }

  sees([left, top, right, bottom]) {
    return right >= this.box[0] && bottom >= this.box[1] && left <= this.box[2] && top <= this.box[3];
  }

  seesVertex(v) {
    return this.sees(outlineBoxes.get(v) ?? [xOf(v), yOf(v), xOf(v), yOf(v)]);
  }

  trace(line) {
    const { context, scale, left, top } = this;
    context.moveTo(line[0] * scale + left, line[1] * scale + top);
    for (let i = 2; i < line.length; i += 2) context.lineTo(line[i] * scale + left, line[i + 1] * scale + top);
  }

  /** `add` puts an item on the path and says whether it did. Small paths are much faster than one large one. */
  *batches(items, add, { fill, stroke, width = 1, dash = [] }) {
    const { context } = this;
    for (let next = 0; next < items.length; ) {
      context.beginPath();
      for (let added = 0; next < items.length && added < 100; next++) added += add(items[next]) ? 1 : 0;
      Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
      context.setLineDash(dash);
      if (fill) context.fill();
      if (stroke) context.stroke();
      yield;
    }
  }

  *edges(edges, stroke, width, dash) {
    const add = (edge) => this.sees(edgeBoxes[edge]) && (this.trace(edgeLines[edge]), true);
    yield* this.batches(edges, add, { stroke, width, dash });
  }

  *lines(items, style) {
    yield* this.batches(items, ({ line, box }) => this.sees(box) && (this.trace(line), true), style);
  }

  *rings(vertices, stroke) {
    const add = (v) => {
      this.context.moveTo(this.x(v) + 6, this.y(v));
      this.context.arc(this.x(v), this.y(v), 6, 0, 2 * Math.PI);
      return true;
    };
    yield* this.batches(vertices, add, { stroke, width: 1.5 });
  }

  /** A building's outline, or a square that faces its service line. */
  traceBuilding(v, least) {
    if (outlineBoxes.has(v)) return data.outlines[v].forEach((ring) => this.trace(ring));
    const half = Math.max(least, Math.min(this.room * 0.2, 9)) / this.scale;
    const street = trees[0].above[v] >= 0 ? trees[0].parent(v) : v;
    const angle = Math.atan2(yOf(v) - yOf(street), xOf(v) - xOf(street));
    const [a, b] = [half * Math.cos(angle), half * Math.sin(angle)];
    const corners = [a - b, b + a, -a - b, a - b, b - a, -a - b, a + b, b - a, a - b, b + a];
    this.trace(corners.map((offset, i) => offset + (i % 2 ? yOf(v) : xOf(v))));
  }

  *terminals(vertices, style, least = 0.6) {
    const radius = Math.max(least, Math.min(this.room * 0.09, 4));
    const add = (v) => {
      if (!this.seesVertex(v)) return false;
      if (data.hasBuildings) {
        this.traceBuilding(v, least);
      } else {
        this.context.moveTo(this.x(v) + radius, this.y(v));
        this.context.arc(this.x(v), this.y(v), radius, 0, 2 * Math.PI);
      }
      return true;
    };
    yield* this.batches(vertices, add, style);
  }

  *crosses(vertices) {
    const add = (v) => {
      for (const side of [-4, 4]) {
        this.context.moveTo(this.x(v) - 4, this.y(v) - side);
        this.context.lineTo(this.x(v) + 4, this.y(v) + side);
      }
      return true;
    };
    yield* this.batches(vertices, add, { stroke: colours.ink, width: 1.5 });
  }

  /** Those that fit, in the order given. */
  names(vertices) {
    const { context } = this;
    const taken = [];
    Object.assign(context, { font: `11px ${getComputedStyle(document.body).fontFamily}`, lineWidth: 3 });
    Object.assign(context, { strokeStyle: colours.paper, fillStyle: colours.ink });
    for (const v of vertices) {
      const text = titleOf(v).length > 28 ? `${titleOf(v).slice(0, 27)}…` : titleOf(v);
      const [x, y] = [this.x(v) + (sources.includes(v) ? 13 : 7), this.y(v) - 5];
      const right = x + context.measureText(text).width + 6;
      if (taken.some((other) => x < other.right && other.x < right && Math.abs(y - other.y) < 14)) continue;
      taken.push({ x, y, right });
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    }
  }

  source(v) {
    const { context } = this;
    context.setLineDash([]);
    context.beginPath();
    const [radius, fillStyle, lineWidth] = unusedSites.has(v) ? [4.5, colours.paper, 1.2] : [8, colours.root, 2.5];
    context.arc(this.x(v), this.y(v), radius, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle, strokeStyle: colours.ink, lineWidth });
    context.fill();
    context.stroke();
  }
}

function groupBy(items, count, groupOf) {
  const groups = range(count).map(() => []);
  for (const item of items) groups[groupOf(item)].push(item);
  return groups;
}

/** A tree's edges in classes of width, which grows as the square root of the terminals served. */
function widthClasses(tree) {
  const classOf = (v) => Math.round(15 * Math.sqrt((tree.below[v] - 1) / tree.below[data.root]));
  const isNew = (v) => !existingEdges.has(tree.above[v]);
  tree.widthClasses ??= groupBy(tree.served.filter(isNew), 16, classOf).map((group) => group.map((v) => tree.above[v]));
  return tree.widthClasses;
}

function* paintTree(pen, tree, colour, boldness) {
  for (const [index, edges] of widthClasses(tree).entries()) yield* pen.edges(edges, colour, pen.thin + boldness * index);
}

function* paintTerminals(pen, vertices, fill) {
  if (data.hasBuildings) {
    yield* pen.terminals(vertices, { fill: fill ?? colours.building, stroke: pen.room > 8 && colours.wall, width: 0.6 });
  } else if (data.demand || pen.room > 12) {
    yield* pen.terminals(vertices, { fill: fill ?? colours.vertex }, data.demand ? 1.5 : 1);
  }
}

const sizeColours = [
  "#8ec9e8", "#2f7ed8", "#00a087", "#9acd32", "#f0c000", "#f07f13", "#d62728",
  "#e377c2", "#7b3fbf", "#8c564b", "#14532d", "#10207a", "#7f7f7f", "#111111",
];
/** Beyond that list, steps of the golden angle never meet. */
const sizeColour = (index) => sizeColours[index] ?? `hsl(${(137.5 * index) % 360} 60% 45%)`;

function* paintSizes(pen) {
  yield* pen.lines(otherBuildings, { fill: colours.otherBuilding });
  yield* paintTerminals(pen, terminals);
  yield* pen.edges(drawnEdges, "#dcdfe2", pen.thin);
  yield* pen.edges(data.existing, colours.existing, 1 + 1.3 * pen.thin);
  for (const [index, { edges }] of data.sizes.entries()) {
    yield* pen.edges(edges, sizeColour(index), 0.4 + pen.thin + (5 * index) / Math.max(data.sizes.length, 8));
  }
}

function* paintNetwork(pen, tree, isFaded) {
  const hasOutlines = outlineBoxes.size > 0;
  yield* pen.lines(otherBuildings, { fill: colours.otherBuilding, stroke: pen.room > 8 && colours.street, width: 0.6 });
  yield* pen.lines(obstacles, { stroke: colours.obstacle, width: 0.7 * pen.thin, dash: [4, 3] });
  if (hasOutlines) yield* paintTerminals(pen, terminals);
  yield* pen.edges(drawnEdges, colours.street, data.hasBuildings ? 1.3 * pen.thin : Math.min(pen.thin, 1));
  yield* paintTree(pen, tree, isFaded ? colours.faded : colours.tree, 0.5);
  yield* pen.edges(data.existing, colours.existing, 1 + 1.3 * pen.thin);
  if (!hasOutlines) yield* paintTerminals(pen, terminals);
}

function* paintLevel(pen, tree, { clusterOf, colourOf }) {
  yield* pen.edges(drawnEdges, colours.street, Math.min(pen.thin, 1));
  const isInner = (edge) => clusterOf[ends[2 * edge]] === clusterOf[ends[2 * edge + 1]] && tree.contains(ends[2 * edge]);
  const count = colours.clusters.length;
  const edges = groupBy(drawnEdges.filter(isInner), count, (edge) => colourOf(ends[2 * edge]));
  const vertices = groupBy(reachedTerminals, count, colourOf);
  for (const [index, colour] of colours.clusters.entries()) {
    yield* pen.edges(edges[index], colour, 2.2 * pen.thin);
    yield* paintTerminals(pen, vertices[index], colour);
  }
}

/** What lies over the network: chosen terminals, their subtree, a cheaper one, and the marks. */
function* paintOverlay(pen, tree, { vertices = [], edges = [], cheaper = [] }, picked = {}) {
  const width = 1.2 + 1.3 * pen.thin;
  yield* pen.edges(edges.filter((edge) => !existingEdges.has(edge)), colours.chosen, width + (cheaper.length > 0 ? 1.5 : 0));
  yield* pen.edges(cheaper, colours.cheaper, 0.65 * width);
  yield* pen.terminals(vertices, { fill: colours.chosen, stroke: "#fff", width: 1 }, vertices.length > 200 ? 2.2 : 4.5);
  yield* pen.edges(data.flagged.map(({ edge }) => edge), colours.flagged, 0.5 + pen.thin);
  yield* pen.rings([...flagOf.keys()], colours.flagged);
  yield* pen.crosses(cutOffTerminals);
  if (picked.line !== undefined) yield* pen.edges([tree.above[picked.line]], colours.ink, 2 + width);
  if (picked.terminal !== undefined) yield* pen.terminals([picked.terminal], { stroke: colours.ink, width: 2 }, 5);
  for (const source of sources) pen.source(source);
  if (pen.room < (data.hasBuildings ? 90 : 40)) return;
  const seen = terminals.filter((v) => pen.seesVertex(v));
  if (seen.length <= 400) pen.names(seen.sort((a, b) => tree.below[b] - tree.below[a]));
}

