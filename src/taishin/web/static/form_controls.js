// The controls of single values. Each shows whatever the file holds, and hands what is entered to `send`.

import { usersOf } from "./form_references.js";
import { choiceFor, choicesOf, itemName } from "./form_schema.js";
import { freeName, listOf, literal, times } from "./form_values.js";
import { keyOf, valueAt } from "./keys.js";
import { ask, button, guarded, h, show, t } from "./page.js";

const NEW = "\u0001new";
const NO_INPUTS = /^(format|kind|from_example|project|overrides|uncertain|retrofits)$/;
const DEFORMED = [6, 10, 13, 16, 19, 22, 25, 29, 32, 35, 38, 41, 51].map((size) => `D${size}`);
const ROUND = [6, 9, 13, 16, 19, 22, 25, 28, 32, 36].map((size) => `φ${size}`);

export const keyed = (path) => ({ id: keyOf(path), "data-key": keyOf(path) });

// `options` are pairs of value and name. A value that is not among them is kept as one more.
export function select(attributes, options, value, choose) {
  const now = String(value ?? "");
  const all = options.some(([own]) => own === now) ? options : [[now, now], ...options];
  const onchange = (event) => choose(event.target.value);
  const option = ([own, name]) => h("option", { value: own, selected: own === now }, name);
  return h("select", { ...attributes, onchange }, all.map(option));
}

export function textBox(attributes, value, send) {
  const oninput = (event) => send(literal(event.target.value));
  const common = { ...attributes, autocomplete: "off", spellcheck: "false", oninput };
  return String(value).includes("\n") ? h("textarea", common, value) : h("input", { ...common, value: value ?? "" });
}

// The named things, or the numbered ones, that a field may point at.
export function targetsOf(form, node, path) {
  if (node.counts) {
    // A list of numbers may have the same key as the list that it counts, further out.
    const outer = path.slice(0, path.includes(node.counts) ? path.lastIndexOf(node.counts) - 1 : -1);
    const counted = listOf(valueAt(form.data, form.nearestField(node.counts, outer, form.data)));
    return times(counted.length, (index) => [String(index + 1), itemName(node, index)]);
  }
  const entries = form.data[node.picks] ?? {};
  if (!Array.isArray(entries)) return Object.keys(entries).map((key) => [key, form.titleOf([node.picks, key], form.data)]);
  const usual = form.node([node.picks, 0], form.data).properties.id.default;
  return entries.map((entry) => entry?.id ?? usual).map((id) => [id, id]);
}

// A new named thing starts as a copy of `like`, if there is one.
export function newEntry(form, path, like) {
  const entries = valueAt(form.data, path) ?? {};
  const key = freeName(path.at(-1).replace(/s$/, ""), Object.keys(entries));
  const node = form.node([...path, key], form.data);
  const value = entries[like] ? literal(entries[like]) : form.blank(node);
  const names = Object.values(entries).map((entry) => entry?.name);
  if (node.properties?.name) value.name = freeName(`${form.titleOf(path, form.data)} `, names);
  return { key, edit: [[...path, key], value] };
}

// `editsFor` gives the edits that put a name into the field.
export function picker(form, node, path, value, editsFor, { blank = "", rebuild = false } = {}) {
  const options = [["", blank], ...targetsOf(form, node, path)];
  if (node.picks && form.node([node.picks], form.data).type === "object") options.push([NEW, t("新規…", "New…")]);
  return select(keyed(path), options, value, form.whenCurrent((name) => {
    if (name !== NEW) return form.edit(editsFor(name), rebuild ? { rebuild, focus: keyOf(path) } : {});
    const { key, edit } = newEntry(form, [node.picks], valueAt(form.data, path) ?? value);
    return form.restructure([edit, ...editsFor(key)], [node.picks, key]);
  }));
}

function choice(node, path, value, send) {
  const options = choicesOf(node);
  const usual = options.find(([own]) => own === String(node.default));
  // Where the file spells a choice in its own way, that spelling is the option's value.
  const spelt = options.map(([own, name]) => [value != null && choiceFor(node, value) === own ? value : own, name]);
  return select(keyed(path), [["", usual ? usual[1] + t("（既定）", " (default)") : ""], ...spelt], value, send);
}

function offered(node, path, value, send) {
  const usual = node.default ? node.default + t("（既定）", " (default)") : "";
  const options = [["", usual], ...node.offers.map((own) => [own, own])];
  if (node.type === "number") options.push([NEW, t("その他の値…", "Another value…")]);
  let last = value;
  const list = select(keyed(path), options, value, (chosen) => {
    if (chosen !== NEW) {
      last = chosen;
      return send(chosen);
    }
    const box = textBox(keyed(path), last, send);
    list.replaceWith(box);
    return box.select();
  });
  return list;
}

// Bars are a size with a spacing or a count. A drawing's own spelling stays, as a size of its own, until one is picked.
function bars(node, path, value, send) {
  const parts = String(value ?? "").match(/^(?:(\d+)-)?([Dφ]\d+)(?:@([\d.]+))?$/);
  const isRead = parts && !(parts[1] && (parts[3] || node.editor === "spaced-bars"));
  const [, count, held, spacing] = isRead ? parts : [null, null, value, null];
  const key = keyOf(path);
  const isSize = () => /^[Dφ]\d+$/.test(size.value);
  const changed = () => {
    const number = amount.value.normalize("NFKC").trim();
    amount.hidden = way.hidden = Boolean(size.value) && !isSize();
    if (!isSize() || !number) return send(literal(size.value));
    return send(way.value === "count" ? `${number}-${size.value}` : `${size.value}@${number}`);
  };
  const sizes = [["", ""], ...[...DEFORMED, ...ROUND].map((own) => [own, own])];
  const size = select({ ...keyed(path), title: t("径", "Size") }, sizes, held, changed);
  const ways = [["spacing", t("間隔 mm", "at, mm")], ["count", t("本数", "count")]].slice(0, node.editor === "bars" ? 2 : 1);
  const ofWay = { id: `${key}:way`, "aria-label": t("間隔か本数か", "Spacing or count"), disabled: ways.length === 1 };
  const way = select(ofWay, ways, count ? "count" : "spacing", () => {
    // A spacing of 250 must not become 250 bars.
    amount.value = "";
    changed();
  });
  const amount = textBox({ id: `${key}:amount`, "aria-label": t("間隔または本数", "Spacing or number") }, count ?? spacing, changed);
  amount.hidden = way.hidden = Boolean(held) && !isSize();
  return h("span", { class: "bars" }, size, way, amount);
}

// Every single input of the case, by its words.
export function inputOptions(form) {
  const isInput = ({ path, node, value }) => typeof value === "string" && node.type && !NO_INPUTS.test(path[0])
    && !/^(id|name|reason)$/.test(path.at(-1));
  return [...form.walk(form.data)].filter(isInput).map(({ path }) => [keyOf(path), form.trail(keyOf(path), form.data)]);
}

function suggestPlaces(input) {
  input.setAttribute("list", "places");
  input.addEventListener("input", guarded(async () => {
    const { names } = await ask("places", { text: input.value });
    show(document.getElementById("places"), names.map((name) => h("option", { value: name })));
  }));
}

// What names an item by its id follows it, key by key.
function idBox(form, node, path, value) {
  const users = usersOf(form, path[0], value ?? node.default, form.data);
  return textBox({ ...keyed(path), placeholder: node.default }, value, (id) => {
    form.edit([[path, id], ...users.map((user) => [user, id || node.default || "?"])]);
  });
}

export function control(form, node, path, value, given = null) {
  const send = given ?? ((text) => form.edit([[path, text]]));
  if (node.picks || node.counts) {
    return given ? select(keyed(path), [["", ""], ...targetsOf(form, node, path)], value, given)
      : picker(form, node, path, value, (name) => [[path, name]]);
  }
  if (choicesOf(node)) return choice(node, path, value, given ?? form.whenCurrent((chosen) => form.choose(path, chosen)));
  if (node.offers) return offered(node, path, value, send);
  if (node.editor === "bars" || node.editor === "spaced-bars") return bars(node, path, value, send);
  if (node.editor === "input") {
    const held = [value ?? "", value ? form.trail(value, form.data) : ""];
    return select(keyed(path), [...new Map([held, ...inputOptions(form)])], value, send);
  }
  if (path.length === 3 && path[2] === "id") return idBox(form, node, path, value);
  const isNumber = node.type === "number" || node.type === "integer";
  const box = textBox({ ...keyed(path), class: isNumber && "number", placeholder: node.default }, value, send);
  if (path.at(-1) === "place") suggestPlaces(box);
  return box;
}

// A list of choices. An absent one that means all is shown as all.
export function checkBoxes(form, node, path, value) {
  const item = form.child(node, 0);
  const options = choicesOf(item) ?? targetsOf(form, node, path);
  const meansAll = node.default === null || (node.picks === "piers" && !node.minItems);
  let chosen = value ?? (meansAll ? options.map(([own]) => own) : listOf(node.default));
  chosen = chosen.map((own) => choiceFor(item, own) ?? own);
  const strays = chosen.filter((own) => !options.some(([known]) => known === own)).map((own) => [own, own]);
  const toggle = (own) => (event) => {
    chosen = event.target.checked ? [...chosen, own] : chosen.filter((other) => other !== own);
    form.edit([[path, chosen]]);
  };
  const boxes = [...options, ...strays].map(([own, name]) => {
    const box = h("input", { type: "checkbox", value: own, checked: chosen.includes(own), onchange: toggle(own) });
    return h("label", {}, box, name);
  });
  return h("div", { class: "ticks held", role: "group", "aria-label": form.titleOf(path, form.data), ...keyed(path) }, boxes);
}

export function fileButton(form, path) {
  const onchange = (event) => event.target.files[0] && form.upload(path, event.target.files[0]);
  const chooser = h("input", { type: "file", hidden: true, id: `${keyOf(path)}:file`, onchange });
  return [button(t("参照…", "Open…"), () => chooser.click(), { class: "browse" }), chooser];
}
