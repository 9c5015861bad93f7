// The slider's scenarios. One draw fixes an order of signing up, so that moving the slider adds to the set.

/** A binary heap of entries [distance, vertex]. */
class NearestFirst {
  entries = [];

  push(entry) {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1][0] > entry[0]; at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = entry;
  }

  pop() {
    const { entries } = this;
    const [first] = entries;
    const last = entries.pop();
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1][0] < entries[child][0]) child++;
      if (entries[child][0] >= last[0]) break;
      entries[at] = entries[child];
      at = child;
    }
    if (entries.length > 0) entries[at] = last;
    return first;
  }
}

/** The terminals that the tree reaches, by their distance from one of them along the network. */
function terminalsAround(centre) {
  const edgesAt = range(vertexCount).map(() => []);
  ends.forEach((v, index) => edgesAt[v].push(index >> 1));
  const settled = new Set();
  const queue = new NearestFirst();
  queue.push([0, centre]);
  while (queue.entries.length > 0) {
    const [distance, v] = queue.pop();
    if (settled.has(v)) continue;
    settled.add(v);
    for (const edge of edgesAt[v]) queue.push([distance + data.edges.weights[edge], ends[2 * edge] + ends[2 * edge + 1] - v]);
  }
  const isTerminal = new Set(reachedTerminals);
  return [...settled].filter((v) => isTerminal.has(v));
}

class ScenarioDraw {
  eagerness = Float64Array.from(range(vertexCount), () => Math.random());

  connected(spread, percent) {
    const count = Math.max(1, Math.round((percent / 100) * reachedTerminals.length));
    if (percent === 0 || reachedTerminals.length === 0) return [];
    const mostEagerFirst = (vertices) => [...vertices].sort((a, b) => this.eagerness[b] - this.eagerness[a]);
    this.scattered ??= mostEagerFirst(reachedTerminals);
    if (spread === "scattered") return this.scattered.slice(0, count);
    this.nearest ??= terminalsAround(this.scattered[0]);
    return mostEagerFirst(this.nearest.slice(0, Math.round(count / data.neighbourhoodTakeUp))).slice(0, count);
  }
}

