// Printing. The map on screen is cut to the window, so paper gets a whole one of its own, painted at once.

/** In pixels of an A4 page. */
const paperMap = { width: 700, height: 400, density: 3, margin: 16 };

function paintPaperMap(painters) {
  const { width, height, density, margin } = paperMap;
  const context = Object.assign(element("paper-map"), { width: width * density, height: height * density }).getContext("2d");
  context.scale(density, density);
  const view = fittedView(width, height, 2 * margin);
  for (const paint of painters) Array.from(paint(new Pen(context, view, width, height)));
  if (!data.metresPerUnit) return;
  const { text, pixels } = scaleBar(view.scale);
  const [left, bottom] = [10, height - 8];
  context.setLineDash([]);
  Object.assign(context, { strokeStyle: colours.ink, fillStyle: colours.ink, lineWidth: 1, font: "10px sans-serif" });
  context.stroke(new Path2D(`M${left} ${bottom - 4}v4h${pixels}v-4`));
  context.fillText(text, left + 4, bottom - 4);
}

/** `painters` gives those of the present view. What is folded on screen is printed too. */
function preparePrinting(painters) {
  let wasOpen;
  const begin = () => {
    wasOpen ??= element("more").open;
    element("more").open = true;
    paintPaperMap(painters());
  };
  const end = () => {
    element("more").open = wasOpen ?? element("more").open;
    wasOpen = undefined;
  };
  addEventListener("beforeprint", begin);
  addEventListener("afterprint", end);
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? begin() : end()));
}
