// The map's view and gestures. A gesture only moves finished pictures, which costs the same at any size; fresh
// ones are painted out of sight, a few milliseconds a frame, and swapped in when they are whole.

class Sheet {
  constructor(parent) {
    [this.shown, this.hidden] = [0, 1].map(() => parent.appendChild(document.createElement("canvas")));
    this.hidden.hidden = true;
  }

  /** Drops the work in hand, which shows something else. */
  setPainter(painter) {
    Object.assign(this, { painter, job: undefined, isStale: true });
  }

  start(view, width, height) {
    const margin = Math.round(0.15 * Math.max(width, height));
    const [wide, high] = [width + 2 * margin, height + 2 * margin];
    const density = Math.min(devicePixelRatio, 2);
    Object.assign(this.hidden, { width: wide * density, height: high * density });
    Object.assign(this.hidden.style, { width: `${wide}px`, height: `${high}px` });
    const context = this.hidden.getContext("2d", { willReadFrequently: true });
    context.scale(density, density);
    this.pen = new Pen(context, { scale: view.scale, left: view.left + margin, top: view.top + margin }, wide, high);
    this.job = this.painter(this.pen);
    this.isStale = false;
  }

  /** Returns whether work is left. */
  work(view, width, height, deadline) {
    if (!this.job && this.isStale) this.start(view, width, height);
    while (this.job) {
      if (this.job.next().done) {
        [this.shown, this.hidden] = [this.hidden, this.shown];
        [this.shown.hidden, this.hidden.hidden] = [false, true];
        [this.shownView, this.job] = [this.pen, undefined];
      } else {
        // A canvas puts its work off until it is read, which would leave it all to one frame.
        this.pen.context.getImageData(0, 0, 1, 1);
        if (performance.now() > deadline) break;
      }
    }
    if (this.shownView) {
      const zoom = view.scale / this.shownView.scale;
      const [x, y] = [view.left - zoom * this.shownView.left, view.top - zoom * this.shownView.top];
      this.shown.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
    }
    return Boolean(this.job) || this.isStale;
  }
}

/** The view that shows the whole plan, with so many pixels to spare. */
function fittedView(width, height, spare) {
  const [left, top, right, bottom] = homeBox;
  const room = (side) => Math.max(1, side - (spacing > (right - left) / 20 ? 90 : spare));
  const scale = Math.min(room(width) / Math.max(1, right - left), room(height) / Math.max(1, bottom - top));
  return { scale, left: (width - scale * (left + right)) / 2, top: (height - scale * (top + bottom)) / 2 };
}

function scaleBar(scale) {
  const most = (130 * data.metresPerUnit) / scale;
  const metres = [5, 2, 1].map((digit) => digit * 10 ** Math.floor(Math.log10(most))).find((round) => round <= most);
  return { text: metres >= 1000 ? `${numberText(metres / 1000)} km` : `${numberText(metres, 3)} m`, pixels: (130 * metres) / most };
}

class MapView {
  /** `choose` is told what is clicked, as { terminal } or { line }, and `point` the terminal that is pointed at. */
  constructor(node, choose, point) {
    Object.assign(this, { node, choose, point, base: new Sheet(node), overlay: new Sheet(node), pointers: new Map() });
    this.fit();
    new ResizeObserver(() => (this.isFitted ? this.fit() : this.moved())).observe(node);
    node.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    node.addEventListener("keydown", (event) => this.onKey(event));
    node.addEventListener("pointerdown", (event) => this.onDown(event));
    node.addEventListener("pointermove", (event) => this.onMove(event));
    node.addEventListener("pointerup", (event) => this.onUp(event));
    node.addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
    for (const leaving of ["pointerleave", "blur"]) node.addEventListener(leaving, () => point());
  }

  get centre() {
    return [this.node.clientWidth / 2, this.node.clientHeight / 2];
  }

  pixelOf(v) {
    const [x, y] = anchorOf(v);
    return [x * this.view.scale + this.view.left, y * this.view.scale + this.view.top];
  }

  terminalAt([x, y], reach) {
    const { scale, left, top } = this.view;
    return terminalAt((x - left) / scale, (y - top) / scale, reach / scale);
  }

  /** A terminal wins where it is hit, and a line where it is nearer than that. */
  pickAt(place) {
    const { scale, left, top } = this.view;
    const [x, y] = [(place[0] - left) / scale, (place[1] - top) / scale];
    const line = this.terminalAt(place, 5) === undefined ? lineAt(this.tree, x, y, 8 / scale) : undefined;
    const terminal = this.terminalAt(place, 16);
    return line !== undefined ? { line } : terminal !== undefined ? { terminal } : undefined;
  }

  fit() {
    this.view = fittedView(this.node.clientWidth, this.node.clientHeight, 40);
    this.homeScale = this.view.scale;
    this.moved();
    this.isFitted = true;
  }

  pan(dx, dy) {
    this.view.left += dx;
    this.view.top += dy;
    this.moved();
  }

  zoom(factor, [x, y] = this.centre) {
    const { scale, left, top } = this.view;
    const change = clamp(scale * factor, this.homeScale / 16, Math.max(this.homeScale * 16, 2000 / spacing)) / scale;
    this.view = { scale: scale * change, left: x + (left - x) * change, top: y + (top - y) * change };
    this.moved();
  }

  moved() {
    this.isFitted = false;
    this.base.isStale = this.overlay.isStale = true;
    this.point();
    this.drawScale();
    this.refresh();
  }

  drawScale() {
    if (!data.metresPerUnit) return;
    const { text, pixels } = scaleBar(this.view.scale);
    Object.assign(element("scale"), { hidden: false, textContent: text }).style.width = `${pixels}px`;
  }

  refresh() {
    this.node.setAttribute("aria-busy", "true");
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      const deadline = performance.now() + 9;
      const { clientWidth, clientHeight } = this.node;
      // While it is printed, the map has no size.
      const busy = clientWidth === 0 ? [] : [this.overlay, this.base].map((sheet) => sheet.work(this.view, clientWidth, clientHeight, deadline));
      if (busy.includes(true)) this.refresh();
      else this.node.setAttribute("aria-busy", "false");
    });
  }

  placeOf(event) {
    const { left, top } = this.node.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  onWheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(Math.exp(-clamp(pixels, -200, 200) / 400), this.placeOf(event));
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = event.shiftKey ? 8 : 60;
    const pick = () => this.choose({ terminal: this.terminalAt(this.centre, Infinity) });
    const action = {
      ArrowLeft: () => this.pan(step, 0),
      ArrowRight: () => this.pan(-step, 0),
      ArrowUp: () => this.pan(0, step),
      ArrowDown: () => this.pan(0, -step),
      "+": () => this.zoom(1.5),
      "=": () => this.zoom(1.5),
      "-": () => this.zoom(1 / 1.5),
      0: () => this.fit(),
      Enter: pick,
      " ": pick,
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    this.point(this.terminalAt(this.centre, Infinity));
  }

  onDown(event) {
    if (event.button !== 0) return;
    this.node.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.placeOf(event));
    this.travel = this.pointers.size > 1 ? Infinity : 0;
  }

  onMove(event) {
    const place = this.placeOf(event);
    const last = this.pointers.get(event.pointerId);
    if (!last) return this.point(this.terminalAt(place, 16));
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const other = [...this.pointers.values()].find((finger) => finger !== last);
    this.pointers.set(event.pointerId, place);
    this.travel += apart(place, last);
    if (other) this.zoom(apart(place, other) / Math.max(1, apart(last, other)), other);
    else this.pan(place[0] - last[0], place[1] - last[1]);
  }

  onUp(event) {
    const wasClick = this.pointers.delete(event.pointerId) && this.travel < 6;
    if (wasClick) this.choose(this.pickAt(this.placeOf(event)));
  }
}

