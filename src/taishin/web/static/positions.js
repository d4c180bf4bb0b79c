// A plot of facilities by latitude and longitude, north up and to scale. It needs no map from a network.

import { fill, h, t } from "./page.js";
import { VERDICTS, verdictName } from "./verdict-badge.js";

const svg = (tag, ...rest) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);
const SIZE = 340;
const LEFT = 52;
const KM_PER_DEGREE = 111.2;
const MOST_LABELLED = 20;
// Each verdict has a shape as well as a colour.
const SHAPES = {
  NG: "M0,-8L8,6H-8Z",
  INCOMPLETE: "M0,-7L7,0L0,7L-7,0Z",
  ERROR: "M-5,-5H5V5H-5Z",
  OK: "M-5,0a5,5 0 1,0 10,0a5,5 0 1,0 -10,0",
};

const roundStep = (rough) => [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(rough))).find((step) => step >= rough);

function extent(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { middle: (low + high) / 2, span: high - low };
}

function ticks(middle, span) {
  const step = roundStep(span / 5);
  const found = [];
  for (let n = Math.ceil((middle - span / 2) / step); n * step < middle + span / 2; n++) found.push(Number((n * step).toFixed(6)));
  return found;
}

function legend() {
  const symbol = (verdict) =>
    svg("svg", { viewBox: "-9 -9 18 18", width: 14 }, svg("path", { d: SHAPES[verdict], class: `position tone-${verdict}` }));
  return h("p", { class: "positions-legend" }, VERDICTS.map((verdict) => h("span", {}, symbol(verdict), verdictName(verdict))));
}

// Each row has `id`, `name`, `shown` (its verdict), and perhaps `latitude` and `longitude`. `choose` gets the row that is clicked.
export function positionsPlot(rows, choose) {
  const placed = rows.filter((row) => row.latitude && row.longitude);
  const missing = rows.length - placed.length;
  const note = missing > 0 && h("p", { class: "soft" }, t(`位置の分からない ${missing} 件は描いていません。地点の緯度と経度を入力すると表示します。`,
    `Not plotted, for want of a position: ${missing}. Give the site's latitude and longitude.`));
  if (!placed.length) return h("div", { id: "positions" }, note);

  const north = extent(placed.map((row) => row.latitude));
  const east = extent(placed.map((row) => row.longitude));
  const narrowing = Math.cos((north.middle * Math.PI) / 180);
  const span = 1.3 * Math.max(north.span, east.span * narrowing, 0.01);
  const x = (longitude) => LEFT + SIZE * (0.5 + ((longitude - east.middle) * narrowing) / span);
  const y = (latitude) => SIZE * (0.5 - (latitude - north.middle) / span);
  const labelled = [];
  function label(row) {
    const [left, top] = [x(row.longitude), y(row.latitude)];
    const isCrowded = labelled.some(([a, b]) => Math.abs(a - left) < 60 && Math.abs(b - top) < 13);
    if (isCrowded || labelled.length >= MOST_LABELLED) return null;
    labelled.push([left, top]);
    const side = left > LEFT + SIZE / 2 ? { x: left - 10, "text-anchor": "end" } : { x: left + 10 };
    return svg("text", { y: top + 4, ...side }, row.name ?? row.id);
  }
  const point = (row) => svg("path", {
    d: SHAPES[row.shown],
    class: `position tone-${row.shown}`,
    transform: `translate(${x(row.longitude)},${y(row.latitude)})`,
    "data-row": row.id,
    onclick: () => choose(row),
  }, svg("title", {}, `${row.name ?? row.id}: ${verdictName(row.shown)}`));
  const kilometres = roundStep((span * KM_PER_DEGREE) / 8);
  const plot = svg("svg", { viewBox: `0 -2 ${LEFT + SIZE + 16} ${SIZE + 22}`, role: "img", "aria-label": t("位置図", "Positions") },
    svg("rect", { x: LEFT, width: SIZE, height: SIZE, class: "positions-frame" }),
    ticks(north.middle, span).map((value) => [
      svg("path", { d: `M${LEFT},${y(value)}h${SIZE}`, class: "graticule" }),
      svg("text", { x: LEFT - 4, y: y(value) + 4, "text-anchor": "end" }, `${value}°N`)]),
    ticks(east.middle, span / narrowing).map((value) => [
      svg("path", { d: `M${x(value)},0v${SIZE}`, class: "graticule" }),
      svg("text", { x: x(value), y: SIZE + 14, "text-anchor": "middle" }, `${value}°E`)]),
    svg("path", { d: `M${LEFT + 10},${SIZE - 14}v4h${(SIZE * kilometres) / KM_PER_DEGREE / span}v-4`, class: "scale-bar" }),
    svg("text", { x: LEFT + 14, y: SIZE - 15 }, `${kilometres} km`),
    placed.map(label),
    // The rows are ranked, and the most urgent must lie on top.
    placed.toReversed().map(point));
  return h("div", { id: "positions" }, plot, legend(), note);
}
