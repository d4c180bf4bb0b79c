// A frame on its grid: bays and storeys are added and sized, and a click on a member picks its section.

import { picker } from "./form_controls.js";
import { itemName } from "./form_schema.js";
import { numbersTable } from "./form_tables.js";
import { listOf, literal, times } from "./form_values.js";
import { keyOf, valueAt } from "./keys.js";
import { button, fill, h, show, t } from "./page.js";

const [WIDTH, MARGIN, STOREY, TONES] = [390, 34, 62, 8];
const shape = (tag, ...rest) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

// A file may give one name for a whole row, and null or "-" where there is no member.
function expanded(row, count) {
  const names = [row].flat().map((name) => (name === "-" ? null : name ?? null));
  return times(count, (index) => (names.length === 1 ? names[0] : names[index] ?? null));
}

function rowsOf(frame, field) {
  return listOf(frame?.[field]).map((row) => expanded(row, listOf(frame.spans).length + Number(field === "walls")));
}

// The grid is not to scale, so that a narrow bay can be clicked. The drawing beside it is.
function grid(spans, bays, storeys, members) {
  const step = (WIDTH - 2 * MARGIN) / Math.max(bays, 1);
  const x = (line) => MARGIN + line * step;
  const y = (level) => 20 + (storeys - level) * STOREY;
  const drawn = members.map(({ isWall, line, level, name, place, tone, key, choose }) => {
    const box = isWall ? { x: x(line) - 7, y: y(level + 1) + 8, width: 14, height: STOREY - 16 }
      : { x: x(line) + 1, y: y(level) - 7, width: step - 2, height: 14 };
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose();
    };
    const words = `${place}: ${name ?? t("部材なし", "no member")}`;
    const look = name ? `member tone${tone % TONES}` : "member missing";
    const asButton = { role: "button", tabindex: "0", "aria-label": words, onclick: choose, onkeydown };
    return shape("rect", { ...box, ...asButton, class: look, "data-key": key }, shape("title", {}, words));
  });
  const bayName = (bay) => (bays > 6 ? bay + 1 : itemName(spans, bay));
  const numbers = times(bays, (bay) => shape("text", { x: x(bay + 0.5), y: y(0) + 24 }, bayName(bay)));
  const legend = [...new Map(members.filter(({ name }) => name).map(({ tone, name }) => [tone, name]))];
  return [
    shape("svg", { class: "frame-grid", viewBox: `0 0 ${WIDTH} ${y(0) + 32}`, role: "group" }, drawn, numbers),
    h("p", { class: "frame-key" }, legend.map(([tone, name]) => h("span", { class: `tone${tone % TONES}` }, name))),
  ];
}

function stepButtons(name, node, count, add, remove) {
  return h("div", { class: "adder" },
    button(t(`+ ${name[0]}を追加`, `+ Add a ${name[1]}`), add, { class: "add", disabled: count >= node.maxItems }),
    button(t(`最後の${name[0]}を削除`, `Remove the last ${name[1]}`), remove, { class: "add", disabled: count <= node.minItems }));
}

// The levels are shared, so a storey is added to, or taken from, the frames of both directions.
export function levelsTable(form, home) {
  const lastLevel = keyOf([...home, ":level"]);
  const node = form.node(["levels"], form.data);
  const change = (isAdded) => form.whenCurrent(() => {
    const levels = listOf(form.data.levels);
    const [below, top] = levels.slice(-2).map(Number);
    const next = String(Math.round((2 * top - below) * 1000) / 1000).replace("NaN", "");
    const rows = Object.entries(form.data.frames ?? {}).flatMap(([axis, frame]) => ["slabs", "walls"].map((field) => {
      const held = listOf(frame?.[field]);
      return [["frames", axis, field, held.length - Number(!isAdded)], isAdded ? [held.at(-1) ?? null].flat() : null];
    }));
    const last = ["levels", levels.length - Number(!isAdded)];
    const level = isAdded ? [["levels"], [...literal(levels), next]] : [last, null];
    form.restructure([level, ...rows], [lastLevel]);
  });
  const levels = listOf(form.data.levels);
  const tools = stepButtons(["層", "storey"], node, levels.length, change(true), change(false));
  const [table, buttons] = numbersTable(form, node, ["levels"], levels, tools);
  // The levels stand in two parts, and the cursor is to stay in this one.
  if (table) table.querySelector("tr:last-child").id = lastLevel;
  return [table, buttons];
}

// The wall at the end stays the end wall, so a new line copies the one before it.
function spansTable(form, path) {
  const spansPath = [...path, "spans"];
  const node = form.node(spansPath, form.data);
  const change = (isAdded) => form.whenCurrent(() => {
    const frame = valueAt(form.data, path);
    const spans = literal(listOf(frame?.spans));
    const resized = (row) => (isAdded ? [...row, row.at(-1) ?? null] : row.slice(0, -1));
    const slabs = rowsOf(frame, "slabs").map((row, level) => [[...path, "slabs", level], resized(row)]);
    const beforeEnd = (row) => [...resized(row.slice(0, -1)), row.at(-1)];
    const walls = rowsOf(frame, "walls").map((row, level) => [[...path, "walls", level], beforeEnd(row)]);
    form.restructure([[spansPath, resized(spans)], ...slabs, ...walls], [...spansPath, resized(spans).length - 1]);
  });
  const spans = listOf(valueAt(form.data, spansPath));
  const tools = stepButtons(["径間", "bay"], node, spans.length, change(true), change(false));
  return form.box(spansPath, numbersTable(form, node, spansPath, spans, tools));
}

function placeName(field, level, line) {
  if (field === "walls") return t(`第${level + 1}層 第${line + 1}通りの壁・柱`, `Wall on line ${line + 1} of storey ${level + 1}`);
  return t(`第${level + 1}床 第${line + 1}径間の版・梁`, `Slab in bay ${line + 1} of level ${level + 1}`);
}

export function frameEditor(form, path) {
  const frame = valueAt(form.data, path) ?? {};
  const [bays, storeys] = [listOf(frame.spans).length, Math.max(listOf(form.data.levels).length - 1, 1)];
  const sections = Object.keys(form.data.sections ?? {});
  const panel = h("div", { class: "frame-member" });
  const rowAt = (field, level) => expanded(valueAt(form.data, [...path, field, level]), bays + Number(field === "walls"));
  const open = (field, level, line) => {
    const own = [...path, field, level, line];
    const editsFor = (name) => [[own.slice(0, -1), rowAt(field, level).with(line, name || null)]];
    const options = { blank: t("部材なし", "No member"), rebuild: true };
    const list = picker(form, { picks: "sections" }, own, rowAt(field, level)[line], editsFor, options);
    const spread = () => form.restructure([[own.slice(0, -1), rowAt(field, level).fill(list.value || null)]], own);
    const goToSection = () => list.value && form.restructure([], ["sections", list.value]);
    show(panel, h("div", { class: "row" }, h("label", { for: keyOf(own) }, placeName(field, level, line)), list),
      h("div", { class: "adder" }, button(t("この段すべてに適用", "Use along this row"), spread, { class: "add" }),
        button(t("断面を編集", "Edit the section"), goToSection, { class: "add" })));
    for (const member of editor.querySelectorAll(".member")) {
      member.classList.toggle("chosen", member.dataset.key === keyOf(own));
    }
    return list;
  };
  const members = ["slabs", "walls"].flatMap((field) => times(storeys + Number(field === "slabs"), (level) => {
    return rowAt(field, level).map((section, line) => ({
      isWall: field === "walls", line, level, place: placeName(field, level, line), key: keyOf([...path, field, level, line]),
      name: section && form.titleOf(["sections", section], form.data), tone: Math.max(sections.indexOf(section), 0),
      choose: () => open(field, level, line).focus(),
    }));
  }).flat());
  show(panel, h("p", { class: "soft" }, t("部材をクリックして、断面を選ぶか、部材を除きます。", "Click a member to pick its section or to remove it.")));
  const standsFor = (field, inner) => h("div", { class: "held", "data-key": keyOf([...path, field]) }, inner);
  const drawn = grid(form.node([...path, "spans"], form.data), bays, storeys, members);
  const editor = h("div", { class: "frame-editor" }, standsFor("slabs", standsFor("walls", drawn)), panel);
  form.openers.set(editor, (key) => {
    const member = members.find((own) => `${own.key}.`.startsWith(`${key}.`) && key.length > keyOf(path).length);
    return member && open(member.isWall ? "walls" : "slabs", member.level, member.line);
  });
  return [editor, spansTable(form, path), form.once("levels") && form.box(["levels"], levelsTable(form, path))];
}

// A culvert's members have fixed roles, so a click leads to the section of that role.
export function cellsEditor(form, node, path, cells) {
  const roles = ["bottom", "top", "wall", "partition"];
  const member = (role, isWall, line, level) => {
    const name = form.titleOf(["sections", role], form.data);
    const choose = () => form.restructure([], ["sections", role, "thickness"]);
    return { isWall, line, level, name, place: t("断面", "Section"), tone: roles.indexOf(role), choose };
  };
  const members = [
    ...cells.flatMap((_, bay) => [member("bottom", false, bay, 0), member("top", false, bay, 1)]),
    ...times(cells.length + 1, (line) => member(line % cells.length ? "partition" : "wall", true, line, 0)),
  ];
  const change = (isAdded) => form.whenCurrent(() => {
    const now = literal(listOf(valueAt(form.data, path)));
    const after = isAdded ? [...now, now.at(-1) ?? null] : now.slice(0, -1);
    const { wall, partition } = form.data.sections ?? {};
    const edits = [[path, after]];
    if (after.length > 1 && !partition) edits.push([["sections", "partition"], { ...literal(wall), name: null }]);
    if (after.length === 1) edits.push([["sections", "partition"], null]);
    form.restructure(edits, [...path, after.length - 1]);
  });
  const tools = stepButtons(["連", "cell"], node, cells.length, change(true), change(false));
  return [grid(node, cells.length, 1, members), numbersTable(form, node, path, cells, tools)];
}
