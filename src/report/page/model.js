"use strict";
// The network and its trees, from the data that page_data.cpp writes.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const vertexCount = data.names.length;
const edgeCount = data.edges.weights.length;
const { ends } = data.edges;
const xOf = (v) => data.points[2 * v];
const yOf = (v) => data.points[2 * v + 1];
const isDrawn = (v) => xOf(v) >= 0;
const titleOf = (v) => data.labels[v] || data.names[v];
const addNode = (parent, tag, properties = {}) => parent.appendChild(Object.assign(document.createElement(tag), properties));
const range = (count) => Array.from({ length: count }, (_, index) => index);
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

const numberText = (value, digits = 0) => value.toLocaleString("en", { maximumFractionDigits: digits });
const costText = (value) =>
  (value === 0 || value >= 1 ? numberText(value, 2) : String(Number(value.toPrecision(4)))) + data.costUnit;
const moneyText = (value) => (Number.isFinite(value) ? Math.round(value).toLocaleString("en") + data.moneyUnit : "overloaded");
const shortCostText = (value) => costText(value >= 100 ? Math.round(value) : value);
const { terminalWord } = data;
const counted = (count, word = terminalWord) => `${numberText(count)} ${word}${count === 1 ? "" : "s"}`;

/** Several sources hang from a root that is nowhere. */
const sources = data.sources.length > 0 ? data.sources : [data.root];
const unusedSites = new Set(data.sources.filter((v) => !data.opened.includes(v)));
const isHub = (v) => v === data.root && data.sources.length > 0;
const terminals = (data.demand ? data.demand.vertices : range(vertexCount)).filter((v) => isDrawn(v) && !isHub(v));
const probabilityOf = new Map(data.demand?.probabilities.map((p, index) => [data.demand.vertices[index], p]));

/** Left, top, right and bottom of x, y, x, y, ... */
function boxOf(numbers) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    box[i % 2] = Math.min(box[i % 2], numbers[i]);
    box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], numbers[i]);
  }
  return box;
}

const edgeLines = range(edgeCount).map((edge) => {
  const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
  if (isHub(u)) return [xOf(v), yOf(v)];
  return [xOf(u), yOf(u)].concat(data.edges.bends[edge] ?? [], data.edges.taps[edge] ?? [xOf(v), yOf(v)]);
});
const edgeBoxes = edgeLines.map(boxOf);
/** The background, which has none of the taps that there are to choose from. */
const drawnEdges = range(edgeCount).filter(
  (edge) => isDrawn(ends[2 * edge]) && isDrawn(ends[2 * edge + 1]) && !(edge in data.edges.taps),
);
const outlineBoxes = new Map(Object.entries(data.outlines).map(([v, rings]) => [Number(v), boxOf(rings.flat())]));
const withBox = (line) => ({ line, box: boxOf(line) });
const [otherBuildings, obstacles] = [data.obstacles.buildings, data.obstacles.others].map((lines) => lines.map(withBox));
const existingEdges = new Set(data.existing);
const flagOf = new Map(data.flagged.map(({ end, flag }) => [end, flag]));

class Tree {
  constructor(source) {
    Object.assign(this, source);
    const children = new Int32Array(vertexCount);
    this.below = new Int32Array(vertexCount);
    for (const v of terminals) this.below[v] = this.contains(v) ? 1 : 0;
    const members = range(vertexCount).filter((v) => this.above[v] >= 0);
    for (const v of members) children[this.parent(v)]++;
    const ready = members.filter((v) => children[v] === 0);
    for (const v of ready) {
      const parent = this.parent(v);
      this.below[parent] += this.below[v];
      if (--children[parent] === 0 && parent !== data.root) ready.push(parent);
    }
    /** The lower ends of the edges that serve a terminal. */
    this.served = members.filter((v) => this.below[v] > 0);
  }

  contains(v) {
    return v === data.root || this.above[v] >= 0;
  }

  parent(v) {
    return ends[2 * this.above[v]] + ends[2 * this.above[v] + 1] - v;
  }

  /** The edges that join these vertices to the root, their weight, and what is paid for them as they are laid. */
  subtree(vertices) {
    const seen = new Set([data.root]);
    const edges = [];
    let cost = 0;
    let laid = 0;
    for (let v of vertices) {
      for (; !seen.has(v); v = this.parent(v)) {
        seen.add(v);
        edges.push(this.above[v]);
        cost += this.otherWeights[v] ?? data.edges.weights[this.above[v]];
        // JSON has null for a line that no size carries.
        if (data.hasPipes) laid += this.laid[v] ?? Infinity;
      }
    }
    return { edges, cost, paid: data.hasPipes ? laid : cost };
  }
}

/** What a terminal costs if nobody else connects. */
const ownCostText = (tree, v) => (data.hasPipes ? moneyText : costText)(tree.subtree([v]).paid);

const trees = data.trees.map((source) => new Tree(source));
const reachedTerminals = terminals.filter((v) => trees[0].contains(v));
const signed = (data.demand?.signed ?? []).filter((v) => trees[0].contains(v));
const cutOffTerminals = data.demand ? [...terminals.filter((v) => !trees[0].contains(v)), ...data.demand.beyond] : [];

/** What the first view shows: the part in use, and every terminal that is cut off from it. */
const homeBox = boxOf(
  [...sources.filter((v) => !unusedSites.has(v)), ...cutOffTerminals]
    .flatMap((v) => [xOf(v), yOf(v)])
    .concat(trees[0].served.flatMap((v) => edgeBoxes[trees[0].above[v]]), [...outlineBoxes.values()].flat()),
);
/** The usual distance between neighbouring terminals, from which marks take their size. */
const spacing =
  Math.max(1, Math.sqrt((homeBox[2] - homeBox[0]) ** 2 + (homeBox[3] - homeBox[1]) ** 2)) /
  Math.sqrt(2 * (trees[0].served.length + 1));

/** For each vertex, one of `colourCount` colours, which differs from the neighbouring clusters' where it can. */
function colourLevel(level, colourCount) {
  let clusterOf = data.levels[0].map;
  for (const { map } of data.levels.slice(1, level + 1)) clusterOf = clusterOf.map((cluster) => map[cluster]);
  const earlier = [];
  for (const edge of drawnEdges) {
    const [a, b] = [clusterOf[ends[2 * edge]], clusterOf[ends[2 * edge + 1]]];
    if (a !== b) (earlier[Math.max(a, b)] ??= []).push(Math.min(a, b));
  }
  const colours = range(vertexCount).map((cluster) => cluster % colourCount);
  earlier.forEach((neighbours, cluster) => {
    const taken = new Set(neighbours.map((other) => colours[other]));
    for (let tries = 0; tries < colourCount && taken.has(colours[cluster]); tries++) {
      colours[cluster] = (colours[cluster] + 1) % colourCount;
    }
  });
  return { clusterOf, colourOf: (v) => colours[clusterOf[v]] };
}

function isInsideOutline(v, x, y) {
  let inside = false;
  for (const ring of data.outlines[v]) {
    for (let i = 2; i < ring.length; i += 2) {
      const [ax, ay, bx, by] = ring.slice(i - 2, i + 2);
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
    }
  }
  return inside;
}

/** The terminal whose outline holds the point, or else the nearest within reach. */
function terminalAt(x, y, reach) {
  for (const [v, box] of outlineBoxes) {
    if (x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3] && isInsideOutline(v, x, y)) return v;
  }
  let nearest;
  let least = reach ** 2;
  for (const v of terminals) {
    const square = (xOf(v) - x) ** 2 + (yOf(v) - y) ** 2;
    if (square < least) [nearest, least] = [v, square];
  }
  return nearest;
}

/** The lower end of the tree's nearest line within reach. */
function lineAt(tree, x, y, reach) {
  let nearest;
  let least = reach;
  for (const v of tree.served) {
    const [box, line] = [edgeBoxes[tree.above[v]], edgeLines[tree.above[v]]];
    if (x < box[0] - least || y < box[1] - least || x > box[2] + least || y > box[3] + least) continue;
    for (let i = 2; i < line.length; i += 2) {
      const [dx, dy, px, py] = [line[i] - line[i - 2], line[i + 1] - line[i - 1], x - line[i - 2], y - line[i - 1]];
      const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const distance = Math.hypot(px - along * dx, py - along * dy);
      if (distance < least) [nearest, least] = [v, distance];
    }
  }
  return nearest;
}

/** Where a terminal is clicked and labelled. */
function anchorOf(v) {
  const box = outlineBoxes.get(v);
  const middle = box && [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  return middle && isInsideOutline(v, ...middle) ? middle : [xOf(v), yOf(v)];
}

