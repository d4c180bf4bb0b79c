// A boring's numbered layers, water and N values, beside the structure's elevations on one scale.

import { fill, t } from "./page.js";

const svg = (tag, ...rest) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);
const WIDTH = 600;
const HEIGHT = 500;
const MARGIN = 30;
const LINE = 13;
const COLUMN = { left: 250, width: 36 };
const N_AXIS = { left: 520, width: 70, most: 50 };

export const signed = (metres) => (metres < 0 ? "−" : "+") + Math.abs(metres).toFixed(2);

function shortened(words, most) {
  const room = /^[ -~]*$/.test(words) ? 2 * most : most;
  return words.length > room ? `${words.slice(0, room - 1)}…` : words;
}

// Move labels apart, from the top down and then back from the bottom. `wanted` are their heights, in rising order.
function spread(wanted) {
  const gap = Math.min(LINE, (HEIGHT - MARGIN) / wanted.length);
  const placed = [];
  for (const y of wanted) placed.push(Math.max(y, (placed.at(-1) ?? -Infinity) + gap));
  return placed.map((y, index) => Math.min(y, HEIGHT - 6 - gap * (placed.length - 1 - index)));
}

function structureMarks(levels, y) {
  const distinct = [...new Map(levels.toReversed().map((level) => [level.value, level])).values()];
  distinct.sort((a, b) => b.value - a.value);
  const heights = spread(distinct.map((level) => y(level.value)));
  return distinct.map((level, index) => [
    svg("path", { d: `M212,${heights[index]}L228,${y(level.value)}H${COLUMN.left}`, class: "structure-level" }),
    svg("text", { x: 210, y: heights[index] + 4, "text-anchor": "end" }, `${shortened(level.name, 14)} ${signed(level.value)}`),
  ]);
}

function logMarks(boring, at) {
  const right = COLUMN.left + COLUMN.width;
  const tops = [0, ...boring.layers.map((layer) => layer.bottom)];
  const middles = boring.layers.map((layer, index) => at((tops[index] + layer.bottom) / 2));
  const heights = spread(middles);
  const layers = boring.layers.map((layer, index) => [
    svg("rect", {
      x: COLUMN.left, y: at(tops[index]), width: COLUMN.width, height: at(layer.bottom) - at(tops[index]),
      class: `log-layer soil-${layer.soil}`,
    }),
    svg("path", { d: `M${right},${middles[index]}L${right + 22},${heights[index]}`, class: "graticule" }),
    svg("text", { x: right + 25, y: heights[index] + 4, class: "layer-name" }, `${index + 1} ${shortened(layer.name, 13)}`),
  ]);
  const x = (n) => N_AXIS.left + (N_AXIS.width * Math.min(n, N_AXIS.most)) / N_AXIS.most;
  const tests = boring.spt.filter((test) => test.n != null);
  const water = boring.water_depth;
  return [
    layers,
    svg("rect", { x: N_AXIS.left, y: at(0), width: N_AXIS.width, height: at(tops.at(-1)) - at(0), class: "positions-frame" }),
    svg("polyline", { points: tests.map((test) => `${x(test.n)},${at(test.evaluated_at)}`).join(" "), class: "n-values" }),
    water != null && svg("path", { d: `M${COLUMN.left - 8},${at(water)}h${COLUMN.width + 16}m-26,0l-5,-8h10z`, class: "log-water" }),
  ];
}

// `levels` are the structure's {name, value}. `vertical` turns a length along the hole into a depth. A collar may be null.
export function boringPlot({ boring, collar: known, levels, vertical }) {
  const collar = known ?? 0;
  const values = [collar, collar - vertical(boring.layers.at(-1).bottom), ...levels.map((level) => level.value)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const y = (elevation) => MARGIN + ((HEIGHT - MARGIN - 10) * (high - elevation)) / (high - low);
  const heading = t("構造物の標高 (m)", "The structure's elevations (m)");
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": t("柱状図と構造物の標高", "The log and the structure") },
    levels.length > 0 && svg("text", { x: 210, y: 12, "text-anchor": "end", class: "plot-heading" }, heading),
    svg("text", { x: COLUMN.left, y: y(collar) - 16, class: "plot-heading" }, `${t("孔口", "Collar")} ${known == null ? "" : signed(known)}`),
    svg("text", { x: N_AXIS.left, y: y(collar) - 6 }, t("N値 0〜50", "N, 0 to 50")),
    logMarks(boring, (length) => y(collar - vertical(length))),
    structureMarks(levels, y));
}
