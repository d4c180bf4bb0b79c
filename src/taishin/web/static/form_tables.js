// Lists as tables with named columns, which take cells pasted from a spreadsheet.

import { control } from "./form_controls.js";
import { choicesOf, isScalar } from "./form_schema.js";
import { isGiven, listOf, literal, pastedCells } from "./form_values.js";
import { keyOf, valueAt } from "./keys.js";
import { button, h, t } from "./page.js";

const head = (name, unit, title) => h("th", { scope: "col", title }, name, unit && h("small", {}, unit));

function sheet(path, heads, rows, kind = "") {
  const table = h("table", {}, heads && h("thead", {}, h("tr", {}, heads)), h("tbody", {}, rows));
  return h("div", { class: `sheet ${kind}`, "data-key": keyOf(path) }, table);
}

function labelled(element, name) {
  (element.querySelector("select") ?? element).setAttribute("aria-label", name);
  return element;
}

function onPaste(editsFor, form, path) {
  return (event) => {
    const block = pastedCells(event);
    if (block) form.whenCurrent(() => form.restructure(editsFor(block.map(literal)), path))();
  };
}

// A tuple is sent whole, so that a blank leaves a gap and the later values stay in their columns.
function tupleCells(form, node, path, value, isRow) {
  const columns = form.columnsOf(node);
  const held = Array.isArray(value) ? literal(value) : [];
  if (value != null && !Array.isArray(value)) held.push(literal(value));
  const whole = () => {
    const cells = Array.from(held, (cell) => (cell === "" ? null : cell ?? null));
    while (cells.length < (node.minItems ?? columns.length)) cells.push(null);
    while (cells.length > (node.minItems ?? columns.length) && cells.at(-1) === null) cells.pop();
    return isRow || cells.some((cell) => cell !== null) ? cells : null;
  };
  // A value past the last column is shown too, so that it can be cleared.
  const extra = held.slice(columns.length).map(() => ({ name: t("余分な値", "Extra value") }));
  const cells = [...columns, ...extra].map((column, index) => {
    const send = (text) => {
      held[index] = text;
      form.edit([[path, whole()]]);
    };
    const own = { ...form.child(node, index), default: null };
    const shown = held[index]?.$text ?? held[index];
    return labelled(control(form, own, [...path, index], shown, send), column.name);
  });
  const pasted = (line, column) => {
    for (const [index, cell] of line.entries()) held[column + index] = cell;
    return whole();
  };
  return { cells, pasted };
}

export function tuple(form, node, path, value) {
  const { cells, pasted } = tupleCells(form, node, path, value, false);
  const boxes = cells.map((cell, index) => {
    const { name, unit } = form.columnsOf(node)[index] ?? {};
    const onpaste = onPaste((block) => [[path, pasted(block.flat(), index)]], form, path);
    return h("div", { onpaste }, h("small", {}, name, unit && ` ${unit}`), cell);
  });
  return h("div", { class: "tuple", "data-key": keyOf(path) }, boxes);
}

export function pointsTable(form, node, path, values) {
  const item = form.child(node, 0);
  const isFixed = node.minItems && node.minItems === node.maxItems && values.length === node.minItems;
  const points = values.map((value, row) => tupleCells(form, item, [...path, row], value, true));
  const paste = (row, column) => onPaste((block) => block.map((line, index) => {
    return [[...path, row + index], points[row + index]?.pasted(line, column) ?? [...Array(column).fill(null), ...line]];
  }), form, [...path, row, column]);
  const insert = (row) => button("+", form.whenCurrent(() => {
    const now = literal(listOf(valueAt(form.data, path)));
    form.restructure([[path, now.toSpliced(row, 0, form.blank(item))]], [...path, row]);
  }), { class: "remove", title: t("この上に挿入", "Insert above"), "aria-label": t("この上に挿入", "Insert above") });
  const rows = points.map(({ cells }, row) => h("tr", { "data-key": keyOf([...path, row]) },
    h("th", { scope: "row" }, row + 1),
    cells.map((cell, column) => h("td", { onpaste: paste(row, column) }, cell)),
    h("td", { class: "tools" }, !isFixed && [insert(row), form.removeButton([...path, row])])));
  const heads = [h("td"), form.columnsOf(item).map(({ name, unit }) => head(name, unit)), h("td")];
  return [rows.length > 0 && sheet(path, heads, rows), !isFixed && form.addButton(node, path)];
}

// `tools` replaces the buttons that add and remove, where more than this list must change with it.
export function numbersTable(form, node, path, values, tools = null) {
  const held = literal(values);
  const item = { ...form.child(node, 0), default: null };
  const rows = values.map((value, index) => {
    const own = [...path, index];
    const name = form.titleOf(own, form.data);
    const send = (text) => {
      held[index] = text;
      form.edit([[path, [...held]]]);
    };
    const onpaste = onPaste((block) => [[path, held.toSpliced(index, block.flat().length, ...block.flat())]], form, own);
    return h("tr", {}, h("th", { scope: "row" }, name),
      h("td", { onpaste }, labelled(control(form, item, own, value, send), name)),
      h("td", { class: "unit" }, node.unit),
      h("td", { class: "tools" }, !tools && form.removeButton(own)));
  });
  return [rows.length > 0 && sheet(path, null, rows, "numbers"), tools ?? form.addButton(node, path)];
}

const scalarKeys = (form, item) => form.keysOf(item).filter((key) => isScalar(form.child(item, key)));

// The keys of the columns, if a list of these blocks fits a table.
export function columnKeys(form, item) {
  if (item.is_sheet) return scalarKeys(form, item);
  const common = form.keysOf(item).filter((key) => !item.rare?.includes(key));
  const isPlain = !item.ways && !item.only && common.every((key) => isScalar(form.child(item, key)));
  return isPlain && common.length <= 4 ? common : null;
}

// Cells are pasted over the fields in the order shown, and then over the rare ones.
export function pasteIntoBlocks(form, item, path, row, key) {
  const isRare = (own) => Number(!item.is_sheet && Boolean(item.rare?.includes(own)));
  const keys = scalarKeys(form, item).sort((a, b) => isRare(a) - isRare(b));
  const editsFor = (block) => block.flatMap((line, index) => {
    // A cell past the last field is kept, so that it is refused and not lost.
    const extra = (place) => t(`余分な列 ${place + 1}`, `extra column ${place + 1}`);
    const cells = line.map((cell, place) => [keys[keys.indexOf(key) + place] ?? extra(place), cell]);
    const own = [...path, row + index];
    return valueAt(form.data, own) ? cells.map(([name, cell]) => [[...own, name], cell]) : [[own, Object.fromEntries(cells)]];
  });
  return onPaste(editsFor, form, [...path, row, key]);
}

export function blocksTable(form, node, path, values, keys) {
  const item = form.child(node, 0);
  const nodes = keys.map((key) => form.child(item, key));
  const rows = values.map((value, row) => {
    const own = [...path, row];
    const cells = keys.map((key, column) => {
      const label = `${form.title(nodes[column], key)} ${row + 1}`;
      const cell = labelled(control(form, nodes[column], [...own, key], value[key]), label);
      const isWords = nodes[column].type === "string" && !nodes[column].editor && !choicesOf(nodes[column]);
      return h("td", { class: isWords && "words", onpaste: pasteIntoBlocks(form, item, path, row, key) }, cell);
    });
    const others = [...new Set([...form.keysOf(item), ...Object.keys(value)])].filter((key) => !keys.includes(key));
    const more = others.length > 0 && h("tr", { class: "more", hidden: true },
      h("td", { colspan: keys.length + 1 }, others.map((key) => form.member(item, [...own, key]))));
    const isFilled = others.some((key) => isGiven(value[key]));
    const name = isFilled ? t("詳細（入力あり）", "More (has values)") : t("詳細", "More");
    const look = { class: isFilled ? "remove filled" : "remove", title: name, "aria-label": name };
    const toggle = more && button("…", () => more.toggleAttribute("hidden"), look);
    return [h("tr", { "data-key": keyOf(own) }, cells, h("td", { class: "tools" }, toggle, form.removeButton(own))), more];
  });
  const heads = keys.map((key, column) => {
    const own = nodes[column];
    return head(form.title(own, key), own.unit, form.noteOf(own, [...path, 0, key]));
  });
  return [rows.length > 0 && sheet(path, [heads, h("td")], rows, keys.length > 4 ? "wide" : ""), form.addButton(node, path)];
}
