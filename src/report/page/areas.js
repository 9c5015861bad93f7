// The serving areas of the cabinets, and the feeder that joins those to the source.

const areaColours = ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#d55e00", "#8f9a00", "#5b2a86"];

/** Each takes the colour whose last few bearers stand farthest from it. */
function colouredAreas(areas) {
  const bearers = areaColours.map(() => []);
  for (const area of areas) {
    const distance = ({ vertex }) => Math.hypot(xOf(vertex) - xOf(area.vertex), yOf(vertex) - yOf(area.vertex));
    const room = bearers.map((others) => Math.min(...others.slice(-50).map(distance)));
    bearers[room.indexOf(Math.max(...room))].push(area);
  }
  return bearers;
}

const servingAreas = colouredAreas((data.cabinets?.areas ?? []).filter(({ customers }) => customers.length > 0));

function paintCabinet(pen, { vertex, name, load, size }, fillStyle) {
  const { context } = pen;
  const [x, y, half] = [pen.x(vertex), pen.y(vertex), clamp(pen.room / 2, 2, 6)];
  context.setLineDash([]);
  Object.assign(context, { fillStyle, strokeStyle: colours.ink, lineWidth: half / 3 });
  context.fillRect(x - half, y - half, 2 * half, 2 * half);
  context.strokeRect(x - half, y - half, 2 * half, 2 * half);
  if (pen.room < 8) return;
  const text = pen.room < 30 ? name : `${name}: ${numberText(load)} in ${size}`;
  Object.assign(context, { font: `bold 11px ${getComputedStyle(document.body).fontFamily}`, lineWidth: 3 });
  Object.assign(context, { strokeStyle: colours.paper, fillStyle: colours.ink });
  context.strokeText(text, x + 9, y + 14);
  context.fillText(text, x + 9, y + 14);
}

function* paintAreas(pen) {
  yield* pen.lines(otherBuildings, { fill: colours.otherBuilding });
  yield* pen.terminals(terminals, { fill: colours.otherBuilding });
  yield* pen.edges(drawnEdges, "#dcdfe2", pen.thin);
  for (const [index, areas] of servingAreas.entries()) {
    yield* pen.terminals(areas.flatMap(({ customers }) => customers), { fill: `${areaColours[index]}66` }, 1.2);
    yield* pen.edges(areas.flatMap(({ edges }) => edges), areaColours[index], 1 + 1.5 * pen.thin);
  }
  yield* pen.edges(data.cabinets.feeder, colours.ink, 0.4 + 0.5 * pen.thin);
  for (const [index, areas] of servingAreas.entries()) {
    for (const area of areas.filter(({ vertex }) => pen.seesVertex(vertex))) paintCabinet(pen, area, areaColours[index]);
  }
}
