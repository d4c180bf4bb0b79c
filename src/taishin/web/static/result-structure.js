// The general drawing, with each member in the colour of its worst check.

import { figure } from "./figures.js";
import { button, fill, h, show, t } from "./page.js";

const svg = (tag, ...rest) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

// From the worst. Only a pass is green, and what does not pass is hatched too, for readers who cannot tell red from green.
const bands = () => [
  { name: "failing", label: "NG", holds: ({ verdict }) => verdict === "NG" },
  { name: "unchecked", label: t("未照査", "Not checked"), holds: ({ verdict }) => verdict === "NOT_CHECKED" },
  { name: "high", label: t("OK 0.8 超", "OK, over 0.8"), holds: ({ verdict, ratio }) => verdict === "OK" && ratio > 0.8 },
  { name: "middle", label: "OK 0.5–0.8", holds: ({ verdict, ratio }) => verdict === "OK" && ratio > 0.5 },
  { name: "low", label: t("OK 0.5 以下", "OK, up to 0.5"), holds: ({ verdict }) => verdict === "OK" },
  { name: "exempt", label: t("対象外", "Not applicable"), holds: () => true },
];

const worstBand = (members) => bands().find((band) => members.some(band.holds));
const swatch = (band) => h("span", { class: `swatch use-${band.name}` });

function hatches() {
  const pattern = (name, d) => svg("pattern", { id: `hatch-${name}`, width: 5, height: 5, patternUnits: "userSpaceOnUse",
    patternTransform: "rotate(45)", class: `use-${name}` }, svg("rect", { width: 5, height: 5 }), svg("path", { d }));
  return svg("svg", { class: "hatches", "aria-hidden": "true" },
    pattern("failing", "M2.5 0V5M0 2.5H5"), pattern("unchecked", "M2.5 0V5"));
}

// Returns the drawing, and the members that it shows.
function coloured(drawing, members, choose) {
  const element = figure(drawing);
  const drawn = new Set();
  for (const tagged of element.querySelectorAll("[data-member]")) {
    const names = tagged.dataset.member.split("|");
    const own = members.filter(({ name }) => names.includes(name));
    if (own.length === 0) continue;
    const shapes = [tagged, ...tagged.querySelectorAll("*")].filter((one) => one.matches("path, circle"));
    for (const shape of shapes) {
      shape.classList.add(`use-${worstBand(own).name}`, shape.getAttribute("fill") === "none" ? "member-line" : "member-area");
      shape.append(svg("title", {}, own.map(({ name, text }) => `${name}: ${text}`).join("\n")));
    }
    tagged.addEventListener("click", () => choose(own.map(({ name }) => name)));
    if (shapes.length > 0) for (const member of own) drawn.add(member);
  }
  return { element, drawn, title: drawing.title };
}

export function colouredStructure({ drawings, members }, choose) {
  const sheets = drawings.map((drawing) => coloured(drawing, members, choose)).filter(({ drawn }) => drawn.size > 0);
  const order = (member) => bands().findIndex((band) => band.holds(member));
  const worstFirst = members.toSorted((a, b) => order(a) - order(b) || (b.ratio ?? 0) - (a.ratio ?? 0));
  const stage = h("div", {});
  const chips = (title, listed) => listed.length > 0 && [
    h("h3", {}, title),
    h("div", { class: "members" }, listed.map((member) => button(
      [swatch(worstBand([member])), h("span", {}, member.name), h("b", {}, member.text)], () => choose([member.name])))),
  ];
  const showSheet = (sheet) => {
    const absent = worstFirst.filter((member) => !sheet?.drawn.has(member));
    const present = worstFirst.filter((member) => sheet?.drawn.has(member));
    const absentTitle = sheet ? t("この図に現れない部材・照査", "Not in this drawing") : t("部材", "Members");
    show(stage, chips(absentTitle, absent), sheet?.element, chips(t("図の部材", "In the drawing"), present));
  };
  showSheet(sheets[0]);
  const onchange = (event) => showSheet(sheets[event.target.selectedIndex]);
  return h("div", { class: "structure" },
    hatches(),
    h("div", { class: "key" }, t("最も厳しい比:", "Highest ratio:"), bands().map((band) => h("span", {}, swatch(band), band.label))),
    sheets.length > 1 && h("select", { "aria-label": t("図", "Drawing"), onchange },
      sheets.map(({ title }) => h("option", {}, title))),
    stage);
}
