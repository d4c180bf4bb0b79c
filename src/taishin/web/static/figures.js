// Figures as SVG. A drawing arrives set as in the report, and a chart as plain data.

import { fill, h } from "./page.js";

const s = (tag, ...rest) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);
const WIDTH = 560, LEFT = 46, BOTTOM = 36, TOP = 20, RIGHT = 10;

function pointsOf(mark) {
  if (mark.x) return mark.x.map((x, n) => [x, mark.y[n]]);
  return mark.outline ?? mark.outlines?.flat() ?? [mark.at];
}

function range(panel, axis) {
  const given = axis ? panel.y_range : panel.x_range;
  if (given) return given;
  const values = panel.marks.flatMap(pointsOf).map((point) => point[axis]).filter((value) => value != null);
  const low = Math.min(...values), high = Math.max(...values), margin = 0.06 * (high - low || 1);
  return [low - margin, high + margin];
}

function ticks([a, b], pixels) {
  const [low, high] = [Math.min(a, b), Math.max(a, b)], rough = ((high - low) * 45) / pixels;
  const step = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const found = [];
  for (let n = Math.ceil(low / step); n * step <= high && found.length < 50; n++) found.push(Number((n * step).toPrecision(10)));
  return found;
}

function text(x, y, words, anchor = "middle", more = {}) {
  const lines = String(words).split("\n").map((line, n) => s("tspan", { x, dy: n ? "1.2em" : "0.35em" }, line));
  return s("text", { x, y, "text-anchor": anchor, ...more }, lines);
}

function drawn(mark, place) {
  const at = pointsOf(mark).map((point) => (point.includes(null) ? null : place(point)));
  const path = (points) => points.map((point, n) => (point ? (n && points[n - 1] ? "L" : "M") + point : "")).join("");
  switch (mark.type) {
    case "Line": return s("path", { d: path(at), class: `line ${mark.tone}${mark.dashed ? " dashed" : ""}` });
    case "Area": return s("path", { d: `${path(at)}Z`, class: `area ${mark.tone}` });
    case "Cells": return s("path", { d: mark.outlines.map((own) => `${path(own.map(place))}Z`).join(""), class: `area ${mark.tone}` });
    case "Points": return mark.tone !== "void" && at.map((point) => point && s("circle", { cx: point[0], cy: point[1], r: 2.5, class: `dot ${mark.tone}` }));
    case "Label": return text(at[0][0], at[0][1] + { bottom: -6, center: 0, top: 6 }[mark.rise], mark.text, { left: "start", center: "middle", right: "end" }[mark.align]);
  }
}

function panelOf(panel, left, room, height) {
  const xs = range(panel, 0), ys = range(panel, 1), spans = [xs[1] - xs[0], ys[1] - ys[0]];
  const w = room - LEFT - RIGHT, tall = height - TOP - BOTTOM;
  const place = ([x, y]) => [((x - xs[0]) / spans[0]) * w, (1 - (y - ys[0]) / spans[1]) * tall].map((v) => Math.round(v * 10) / 10);
  const named = panel.marks.filter((mark) => mark.label);
  const group = s("g", { transform: `translate(${left + LEFT},${TOP})` },
    s("svg", { width: w, height: tall, overflow: panel.x_range ? "hidden" : "visible" }, panel.marks.map((mark) => drawn(mark, place))),
    s("rect", { width: w, height: tall, class: "frame" }),
    panel.x_ticks && ticks(xs, w).map((x) => text(place([x, 0])[0], tall + 9, x)),
    panel.y_ticks && ticks(ys, 1.5 * tall).map((y) => text(-4, place([0, y])[1], y, "end")),
    text(w / 2, tall + 25, panel.x_label), text(w / 2, -10, panel.title),
    text(-38, tall / 2, panel.y_label, "middle", { transform: `rotate(-90 -38 ${tall / 2})` }),
    named.map((mark, n) => s("text", { x: w - 5, y: tall - 6 - 13 * (named.length - 1 - n), "text-anchor": "end", class: "legend" }, mark.label, s("tspan", { class: `dot ${mark.tone}` }, " ■"))));
  return [group, tall + TOP + BOTTOM];
}

function drawing(svg, caption) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  for (const name of ["width", "height"]) root.removeAttribute(name);
  return h("figure", { class: "drawing" }, h("figcaption", {}, caption), fill(root, { role: "img", "aria-label": caption }));
}

export function figure(data, caption = data.title) {
  if (data.svg) return drawing(data.svg, caption);
  const whole = data.panels.reduce((sum, panel) => sum + panel.width, 0);
  let left = 0;
  const panels = data.panels.map((panel) => {
    const room = LEFT + RIGHT + ((WIDTH - data.panels.length * (LEFT + RIGHT)) * panel.width) / whole;
    left += room;
    return panelOf(panel, left - room, room, Math.max(WIDTH * data.height, 190));
  });
  const viewBox = `0 0 ${WIDTH} ${Math.max(...panels.map(([, height]) => height))}`;
  return h("figure", {}, h("figcaption", {}, caption), s("svg", { viewBox, role: "img", "aria-label": caption }, panels.map(([group]) => group)));
}
