// Forms from the JSON Schema of a kind, so that a new kind needs no page of its own.

import { checkBoxes, control, fileButton, newEntry, select } from "./form_controls.js";
import { cellsEditor, frameEditor, levelsTable } from "./form_frame.js";
import { keyRow, mapping } from "./form_named.js";
import { removal, renaming } from "./form_references.js";
import { CaseSchema, choicesOf, isScalar, said } from "./form_schema.js";
import { blocksTable, columnKeys, numbersTable, pasteIntoBlocks, pointsTable, tuple } from "./form_tables.js";
import { isGiven, listOf, literal, withValue } from "./form_values.js";
import { isMapping, keyOf, valueAt } from "./keys.js";
import { button, h, t } from "./page.js";

const FILES = /^(boring|soil_tests|file)$/;
const UNSHOWN = /^(format|kind|from_example)$/;
const CONTROLS = "input:not([hidden]), select:not([disabled], [hidden]), textarea";

// A value that is not of its field's type, or that has no field, is shown as what it is.
function fitted(node, value) {
  if (value == null) return node;
  const { label } = node;
  if (Array.isArray(value)) return node.type === "array" ? node : { type: "array", label };
  if (isMapping(value)) return node.type === "object" ? node : { type: "object", properties: {}, label };
  return isScalar(node) ? node : { label };
}

export class Form extends CaseSchema {
  // `edit` takes a list of [path, value], and {rebuild, focus}. `listAdjustables` runs the case for its overrides.
  constructor(schema, edit, upload, listAdjustables) {
    super(schema);
    Object.assign(this, { send: edit, upload, listAdjustables });
    // What a change of type took out of the case, so that changing back restores it.
    this.setAside = new Map();
    this.emptyWays = new Map();
    this.openers = new WeakMap();
    const blocks = [schema, ...Object.values(schema.$defs ?? {})];
    this.typeKeys = new Set(blocks.flatMap((block) => [...(block.only ?? []), ...(block.needed ?? [])].map((rule) => rule.key)));
  }

  part(data, path, { without = [] } = {}) {
    this.data = data;
    this.shown = new Set(without.map((own) => keyOf([own].flat())));
    const node = fitted(this.node(path, data), valueAt(data, path));
    const parts = isScalar(node) ? [this.field(node, path)] : [this.note(node, path), this.content(node, path)];
    return parts.flat(Infinity).filter(Boolean);
  }

  // The control of a dotted key, or of the nearest thing round it, with whatever hid it opened.
  reveal(element, key) {
    for (const editor of element.querySelectorAll(".frame-editor")) this.openers.get(editor)?.(key);
    for (const parts = key.split("."); parts.length; parts.pop()) {
      const own = CSS.escape(parts.join("."));
      const found = [`[id="${own}"]`, `[data-key="${own}"]`, `[data-key^="${own}\\."]`]
        .map((selector) => element.querySelector(selector)).find(Boolean);
      if (!found) continue;
      const inner = found.querySelector(CONTROLS) ?? found.querySelector("button:not(.remove)");
      const target = found.matches(CONTROLS) ? found : inner ?? found;
      for (let outer = target; outer && outer !== element; outer = outer.parentElement) {
        if (outer.matches("details")) outer.open = true;
        if (outer.matches(".more")) outer.hidden = false;
      }
      return target;
    }
    return null;
  }

  rename(path, name, data) {
    return renaming(this, path, name, data);
  }

  // The edits that remove a value, and keep the keys that name later items pointing at them.
  removal(path, data) {
    this.setAside.clear();
    this.emptyWays.clear();
    return removal(this, path, data);
  }

  // The key and the edit of a new entry of a mapping, which starts as a copy of `like` if that is given.
  newEntry(path, like = null) {
    return newEntry(this, path, like);
  }

  edit(edits, options = {}) {
    const answer = this.send(edits, options);
    this.pending = answer;
    answer?.finally?.(() => {
      if (this.pending === answer) this.pending = null;
    });
    return answer;
  }

  // An action that reads the case waits for what was typed just before it, or it would write the old values back.
  whenCurrent(action) {
    return (...given) => (this.pending?.then ? this.pending.then(() => action(...given)) : action(...given));
  }

  restructure(edits, focus) {
    return this.edit(edits, { rebuild: true, focus: keyOf(focus) });
  }

  isElsewhere(path) {
    return this.shown.has(keyOf(path));
  }

  // This is true the first time that a part asks for a key.
  once(key) {
    return !this.shown.has(key) && Boolean(this.shown.add(key));
  }

  takeOut(path) {
    const value = valueAt(this.data, path);
    if (value == null) return [];
    this.setAside.set(keyOf(path), literal(value));
    return [[path, null]];
  }

  putBack(path, otherwise = null) {
    const value = this.setAside.get(keyOf(path)) ?? otherwise;
    this.setAside.delete(keyOf(path));
    return value === null || valueAt(this.data, path) != null ? [] : [[path, value]];
  }

  // A change of type takes out the values that the new type has no use for, in the same step.
  choose(path, choice) {
    if (!this.typeKeys.has(path.at(-1))) return this.edit([[path, choice]]);
    const outer = path.slice(0, -1);
    const after = withValue(this.data, path, choice || null);
    const blocks = [...this.walk(this.data, outer, this.node(outer, this.data))].filter(({ node }) => node.only);
    const fields = blocks.flatMap((block) => Object.keys(block.node.properties).map((key) => [...block.path, key]));
    const changed = fields.filter((own) => this.applies(own, this.data) !== this.applies(own, after));
    const edits = changed.flatMap((own) => (this.applies(own, after) ? this.putBack(own) : this.takeOut(own)));
    return this.restructure([[path, choice], ...edits], path);
  }

  waysRow(node, path) {
    const id = `${keyOf(path)}.:way`;
    const change = (chosen) => {
      const fieldsOf = ([, keys]) => keys.map((key) => [...path, key]);
      const taken = node.ways.filter((_, index) => index !== Number(chosen)).flatMap(fieldsOf);
      const restored = fieldsOf(node.ways[chosen]).flatMap((own) => {
        const field = this.node(own, this.data);
        const start = field.type === "boolean" ? "true" : this.blank(field);
        return this.putBack(own, node.rare?.includes(own.at(-1)) ? null : start);
      });
      this.emptyWays.set(keyOf(path), Number(chosen));
      this.restructure([...restored, ...taken.flatMap((own) => this.takeOut(own))], [id]);
    };
    const options = node.ways.map(([name], index) => [String(index), said(name)]);
    const list = select({ id }, options, this.wayOf(path, this.data), this.whenCurrent(change));
    return h("div", { class: "row" }, h("label", { for: id }, this.title({ label: node.ways_title })), list);
  }

  // A level is one number or a line, and a table is a file or rows.
  formsRow(node, path) {
    const id = `${keyOf(path)}:form`;
    const [single, rows] = node.forms;
    const ofTable = [["0", t("ファイル", "A file")], ["1", t("表に入力", "A table")]];
    const ofLevel = [["0", t("一定の標高", "One level")], ["1", t("折れ線", "A line")]];
    const options = single.type === "string" ? ofTable : ofLevel;
    const change = (chosen) => {
      const now = valueAt(this.data, path) ?? null;
      this.setAside.set(`${id}${1 - chosen}`, literal(now));
      const line = single.type === "string" ? this.blank(rows) : [[null, now], [null, now]];
      this.restructure([[path, this.setAside.get(`${id}${chosen}`) ?? (chosen === "1" ? line : null)]], path);
    };
    const list = select({ id }, options, Number(node.type === "array"), this.whenCurrent(change));
    return h("div", { class: "row" }, h("label", { for: id }, t("指定の方法", "Given as")), list);
  }

  keysOf(node) {
    const keys = Object.keys(node.properties);
    const first = [node.first ?? []].flat().filter((key) => keys.includes(key));
    return [...new Set([...first, ...keys])];
  }

  members(node, path) {
    const value = valueAt(this.data, path) ?? {};
    const keys = [...new Set([...this.keysOf(node), ...Object.keys(value)])].filter((key) => path.length || !UNSHOWN.test(key));
    const isRare = (key) => node.rare?.includes(key) && !this.isNeeded([...path, key], this.data);
    const firstWay = keys.find((key) => node.ways?.some(([, fields]) => fields.includes(key)));
    const withWays = (key) => [key === firstWay && this.waysRow(node, path), this.member(node, [...path, key])];
    const common = keys.filter((key) => !isRare(key)).map(withWays);
    const rare = keys.filter(isRare).map((key) => this.member(node, [...path, key])).filter(Boolean);
    const holder = path.length ? this.node(path.slice(0, -1), this.data) : {};
    const hasSetKeys = holder.properties || holder.editor || choicesOf(this.resolved(holder.propertyNames));
    const isNamed = holder.type === "object" && !hasSetKeys;
    if (isNamed && node.properties.name) rare.push(keyRow(this, path));
    else if (isNamed) common.unshift(keyRow(this, path));
    const open = keys.some((key) => isRare(key) && isGiven(value[key]) && !this.isElsewhere([...path, key]));
    return [common, rare.length > 0 && h("details", { class: "rare", open }, h("summary", {}, t("詳細", "More")), rare)];
  }

  // A field that the chosen type does not use is shown only while it has a value.
  member(holder, path) {
    const value = valueAt(this.data, path);
    const node = this.child(holder, path.at(-1), value, this.data);
    if (node.editor === "frame") return path.at(-1) === "spans" && frameEditor(this, path.slice(0, -1));
    if (this.isElsewhere(path) || (node.editor === "levels" && !this.once("levels"))) return null;
    const isKnown = path.at(-1) in holder.properties || !holder.title;
    if (isKnown && this.applies(path, this.data)) {
      const isWay = holder.ways?.some(([, fields]) => fields.includes(path.at(-1)));
      if (isWay && node.type === "boolean" && isGiven(value)) return null;
      const isChosenBlock = isWay && node.type === "object" && value != null && !holder.rare?.includes(path.at(-1));
      return this.field(node, path, isChosenBlock || this.isNeeded(path, this.data));
    }
    if (value == null || (isKnown && !isGiven(value))) return null;
    const clear = button(t("消去", "Clear"), () => this.restructure([[path, null]], path.slice(0, -1)), { class: "add" });
    const words = isKnown
      ? t("選んだ形式では使わない入力です。", "The chosen type does not use this.")
      : t("この名前の項目はありません。", "There is no such input.");
    return h("div", { class: "unused" }, this.field(node, path), h("p", {}, words, clear));
  }

  field(given, path, isNeeded = false) {
    const value = valueAt(this.data, path);
    const node = fitted(given, value);
    if (node.forms) return this.box(path, [this.formsRow(node, path), this.content(node, path)], { node, isNeeded });
    if (isScalar(node) || this.columnsOf(node) || this.isTicked(node)) return this.row(node, path, isNeeded);
    const isFixedMapping = node.type === "object" && node.propertyNames && isScalar(this.child(node, "", null, this.data));
    const isAlwaysThere = isNeeded || isFixedMapping || (node.properties && node.default) || node.editor === "overrides";
    if (value == null && !isAlwaysThere) {
      const add = () => this.restructure([[path, node.type === "array" ? this.firstItems(node, path) : this.blank(node)]], path);
      const offer = button(`+ ${this.titleOf(path, this.data)}`, add, { title: this.noteOf(node, path) });
      return h("div", { class: "absent", "data-key": keyOf(path) }, offer);
    }
    const isRemovable = value != null && !isAlwaysThere && (node.type === "object" || typeof path.at(-1) === "number");
    return this.box(path, this.content(node, path), { node, isNeeded, isRemovable });
  }

  isTicked(node) {
    return node.type === "array" && !node.prefixItems && Boolean(node.picks || node.counts || choicesOf(this.child(node, 0)));
  }

  content(given, path) {
    const value = valueAt(this.data, path);
    const node = fitted(given, value);
    if (node.properties) return this.members(node, path);
    if (node.type === "object") return mapping(this, node, path, value ?? {});
    if (isScalar(node)) return h("div", { class: "row bare" }, this.entry(node, path));
    if (this.columnsOf(node)) return tuple(this, node, path, value);
    if (this.isTicked(node)) return checkBoxes(this, node, path, value);
    return this.list(node, path, listOf(value));
  }

  list(node, path, values) {
    const item = this.child(node, 0, values[0]);
    if (node.editor === "levels") return levelsTable(this, []);
    if (node.editor === "cells") return cellsEditor(this, node, path, values);
    if (this.columnsOf(item)) return pointsTable(this, node, path, values);
    if (isScalar(item) && values.every((value) => value === null || typeof value !== "object")) {
      return numbersTable(this, node, path, values);
    }
    const isPlain = (value, index) => isMapping(value) && !this.isElsewhere([...path, index]);
    const keys = item.properties && values.every(isPlain) && columnKeys(this, item);
    const isFlat = keys && values.every((value) => keys.every((key) => value[key] === null || typeof value[key] !== "object"));
    if (isFlat) return blocksTable(this, node, path, values, keys);
    const cards = values.map((value, index) => {
      const own = [...path, index];
      return !this.isElsewhere(own) && this.box(own, this.content(this.child(node, index, value), own), { isRemovable: true });
    });
    return [cards, this.addButton(node, path)];
  }

  firstItems(node, path) {
    const blanks = this.blank(node);
    return node.prefixItems ? blanks : blanks.with(0, this.fresh([...path, 0], this.data));
  }

  addButton(node, path) {
    const add = () => {
      const { length } = listOf(valueAt(this.data, path));
      const value = this.fresh([...path, length], this.data);
      // A blank cannot be sent alone, since it would mean a removal.
      const whole = length ? [...literal(valueAt(this.data, path)), null] : this.firstItems(node, path);
      this.restructure([length && value ? [[...path, length], value] : [path, whole]], [...path, length]);
    };
    const disabled = listOf(valueAt(this.data, path)).length >= node.maxItems;
    return button(t("+ 追加", "+ Add"), this.whenCurrent(add), { class: "add", id: `${keyOf(path)}.:add`, disabled });
  }

  removeButton(path) {
    const name = this.titleOf(path, this.data);
    const remove = async ({ target }) => {
      // Until the form is built again, the rows after this one still write to their old numbers.
      const rows = target.closest(".sheet") ?? target.closest("fieldset").parentElement;
      const isItem = typeof path.at(-1) === "number";
      const controls = [...rows.querySelectorAll(isItem ? "input, select, button" : ".remove")];
      for (const own of controls) own.inert = true;
      await this.pending;
      await this.restructure(this.removal(path, this.data), isItem ? [`${keyOf(path.slice(0, -1))}.:add`] : path);
      for (const own of controls) own.inert = false;
    };
    const words = t(`${name} を削除`, `Remove ${name}`);
    return button("×", remove, { class: "remove", title: words, "aria-label": words, id: `${keyOf(path)}:remove` });
  }

  noteOf(node, path) {
    const words = said(node.note);
    return /[a-z]{2}/.test(words) ? this.inWords(words, keyOf(path), this.data) : words;
  }

  note(node, path) {
    const words = this.noteOf(node, path);
    return words && h("p", { class: "note" }, words);
  }

  box(path, inner, { node = {}, isNeeded = false, isRemovable = false } = {}) {
    const mark = isNeeded && node.type !== "object" && h("b", { "aria-hidden": "true" }, "\u00a0*");
    const name = h("span", { title: node.clause }, this.titleOf(path, this.data), mark);
    const legend = h("legend", {}, name, isRemovable && this.removeButton(path));
    return h("fieldset", { "data-key": keyOf(path) }, legend, this.note(node, path), inner);
  }

  entry(node, path) {
    const box = control(this, node, path, valueAt(this.data, path));
    const isFile = !node.picks && node.type === "string" && (FILES.test(path.at(-1)) || node.forms);
    if (typeof path.at(-2) === "number") {
      const item = this.node(path.slice(0, -1), this.data);
      const [row, key] = path.slice(-2);
      if (item.properties?.[key]) box.addEventListener("paste", pasteIntoBlocks(this, item, path.slice(0, -2), row, key));
    }
    return [box, isFile && this.upload ? fileButton(this, path) : node.unit && h("span", { class: "unit" }, node.unit)];
  }

  row(node, path, isNeeded) {
    const range = node.minimum != null && node.maximum != null && `${node.minimum} – ${node.maximum} ${node.unit ?? ""}`;
    const note = this.noteOf(node, path);
    const label = h("label", { for: keyOf(path), title: [range, node.clause].filter(Boolean).join(" · ") },
      this.titleOf(path, this.data), isNeeded && h("b", { "aria-hidden": "true" }, "\u00a0*"), note && h("small", {}, note));
    return h("div", { class: "row" }, label, isScalar(node) ? this.entry(node, path) : this.content(node, path));
  }
}
