// What a kind's schema says of each place in a case: its type, its name in words, and whether it is used.

import { freeName, isGiven, listOf, literal, pathOf, times } from "./form_values.js";
import { isMapping, valueAt } from "./keys.js";
import { t } from "./page.js";

export const isScalar = (node) => node.type !== "object" && node.type !== "array";
export const said = (pair) => (pair ? t(...pair) : "");
const capitalised = (words) => words.replace(/^[a-z](?=[a-z ])/, (letter) => letter.toUpperCase());
const BOOLEAN_NAMES = { true: ["はい", "yes"], false: ["いいえ", "no"] };
const HANDED_DOWN = ["unit", "columns", "picks", "counts", "item"];

export function choicesOf(node) {
  const names = node.type === "boolean" ? BOOLEAN_NAMES : node.choice_names;
  return names && Object.entries(names).map(([value, name]) => [value, said(name)]);
}

// The choice that a value stands for, also where the file has it in Japanese or in capitals.
export function choiceFor(node, value) {
  const plain = (words) => String(words).normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();
  const names = Object.entries(node.type === "boolean" ? BOOLEAN_NAMES : node.choice_names ?? {});
  return names.find(([choice, [japanese]]) => [plain(choice), plain(japanese)].includes(plain(value)))?.[0];
}

export const itemName = (node, index) => said(node.item).replace("{n}", index + 1);
export const namesInputs = (node) => node.editor === "changes" || node.editor === "ranges";

export class CaseSchema {
  constructor(schema) {
    this.schema = schema;
  }

  // Of a field that takes one value or a list, this gives the branch that `value` fits.
  resolved(node = {}, value = null) {
    if (node.$ref) return this.resolved({ ...this.schema.$defs[node.$ref.split("/").pop()], ...node, $ref: null }, value);
    const branches = (node.anyOf ?? node.oneOf)?.filter((own) => own.type !== "null").map((own) => this.resolved(own, value));
    if (!branches) return node;
    const chosen = branches.find((own) => (own.type === "array") === Array.isArray(value)) ?? branches[0];
    const forms = branches.length > 1 ? branches : chosen.forms;
    return { ...chosen, ...node, anyOf: null, oneOf: null, forms };
  }

  child(holder, key, value, data) {
    if (holder.properties) return this.resolved(holder.properties[key], value);
    if (namesInputs(holder)) {
      const target = this.node(pathOf(key), data, value);
      if (holder.editor === "changes") return target;
      const end = this.node(pathOf(key), data);
      return { type: "array", prefixItems: [end, end], columns: [["一方の端", "one end"], ["他方の端", "the other"]] };
    }
    const entry = Object.values(holder.patternProperties ?? {})[0] ?? holder.additionalProperties;
    const own = this.resolved(holder.prefixItems?.[key] ?? holder.items ?? (isMapping(entry) ? entry : {}), value);
    const handed = HANDED_DOWN.filter((hint) => holder[hint] && !own.properties).map((hint) => [hint, holder[hint]]);
    return { ...Object.fromEntries(handed), ...own };
  }

  node(path, data, value = valueAt(data, path)) {
    if (!path.length) return this.schema;
    return this.child(this.node(path.slice(0, -1), data), path.at(-1), value, data);
  }

  title(node, key) {
    return capitalised(said(node.label)) || String(key);
  }

  // The heads of a tuple's columns, each with its unit; null for a list whose items are all alike.
  columnsOf(node) {
    if (node.type !== "array" || !node.columns) return null;
    if (node.prefixItems && !isScalar(this.resolved(node.prefixItems[0]))) return null;
    if (!node.prefixItems && !isScalar(this.resolved(node.items))) return null;
    return node.columns.map(([japanese, english, unit]) => ({ name: capitalised(t(japanese, english)), unit }));
  }

  titleOf(path, data) {
    if (!path.length) return t("基本", "General");
    const [key, outer, value] = [path.at(-1), path.slice(0, -1), valueAt(data, path)];
    const holder = this.node(outer, data);
    if (holder.properties) return this.title(this.node(path, data), key);
    if (namesInputs(holder)) return this.trail(key, data);
    if (holder.editor === "overrides") return this.adjustables?.find((own) => own.key === key)?.title ?? key;
    if (holder.type !== "array") {
      const choice = choicesOf(this.resolved(holder.propertyNames))?.find(([own]) => own === key);
      return capitalised(choice?.[1] ?? "") || value?.name || String(key);
    }
    const column = this.columnsOf(holder)?.[key];
    if (column) return column.name;
    if (typeof value?.name === "string" && value.name) return value.name;
    if (holder.item) return capitalised(itemName(holder, Number(key)));
    return `${this.titleOf(outer, data).replace(/（.*）$|,.*/, "")} ${value?.id ?? Number(key) + 1}`;
  }

  // A dotted key in words. An item's name says what list it is in, so the list's own is left out.
  trail(key, data) {
    const path = pathOf(key);
    const names = path.map((_, index) => this.titleOf(path.slice(0, index + 1), data));
    return names.filter((name, index) => !names[index + 1]?.startsWith(`${name} `)).join(" › ");
  }

  // Keys and choices that a sentence quotes are put into the words that the form shows near `key`.
  inWords(sentence, key, data) {
    const path = key ? pathOf(key) : [];
    const words = new Map();
    const learn = (node, depth) => {
      for (const raw of Object.values(node.properties ?? {})) {
        const own = this.resolved(raw);
        if (depth) learn(own, depth - 1);
        for (const [choice, name] of choicesOf(own) ?? []) words.set(choice, name);
      }
      for (const [name, raw] of Object.entries(node.properties ?? {})) words.set(name, said(raw.label));
    };
    for (const length of times(path.length + 1, Number)) learn(this.node(path.slice(0, length), data), 1);
    const field = this.node(path, data);
    for (const [choice, name] of choicesOf(field) ?? []) words.set(choice, name);
    for (const [name, entry] of Object.entries(data[field.picks] ?? {})) words.set(name, entry?.name ?? name);
    const quoted = t(/「[^」]*」|(?<![\w./-])[a-z][\w.-]*\w/g, /'[^']*'|\b[a-z]+(?:[_.][a-z]+|-[rh]\d+)+\b/g);
    return sentence.replace(quoted, (word) => {
      const names = word.split(".").map((part) => words.get(part));
      return names.every(Boolean) ? t(`「${names.join("の")}」`, `“${names.join(": ")}”`) : word;
    }).replace(/ ?(「[^」]*」) ?/g, "$1");
  }

  // The path of the nearest field of this name, in the block at `path` or in one round it.
  nearestField(key, path, data) {
    for (let length = path.length; length >= 0; length -= 1) {
      const outer = path.slice(0, length);
      if (this.node(outer, data).properties?.[key]) return [...outer, key];
    }
    return null;
  }

  // Null means that the form cannot tell: typing does not rebuild it, and a file may spell a choice in its own way.
  holds(rule, path, data) {
    const place = this.nearestField(rule.key, path, data);
    const node = this.node(place, data);
    const value = valueAt(data, place) ?? node.default;
    if (typeof rule.among === "boolean") return node.type === "number" ? null : isGiven(value) === rule.among;
    if (value == null) return false;
    const choice = choiceFor(node, value);
    return choice ? rule.among.includes(choice) : null;
  }

  // Of a block's groups of fields that exclude each other, the index of that in use.
  wayOf(path, data) {
    const { ways } = this.node(path, data);
    const used = ways.findIndex(([, fields]) => fields.some((key) => isGiven(valueAt(data, [...path, key]))));
    return used >= 0 ? used : this.emptyWays?.get(path.join(".")) ?? 0;
  }

  rulesOn(kind, path, data) {
    const outer = path.slice(0, -1);
    const rules = this.node(outer, data)[kind] ?? [];
    return rules.filter((rule) => rule.fields.includes(path.at(-1))).map((rule) => this.holds(rule, outer, data));
  }

  applies(path, data) {
    const outer = path.slice(0, -1);
    const way = this.node(outer, data).ways?.findIndex(([, fields]) => fields.includes(path.at(-1))) ?? -1;
    if (way >= 0 && way !== this.wayOf(outer, data)) return false;
    return !this.rulesOn("only", path, data).includes(false);
  }

  isNeeded(path, data) {
    const { required = [] } = this.node(path.slice(0, -1), data);
    return required.includes(path.at(-1)) || this.rulesOn("needed", path, data).includes(true);
  }

  // The least that makes every required field of a value appear.
  blank(node) {
    if (isScalar(node)) return null;
    if (node.type === "array") {
      const count = node.prefixItems?.length ?? Math.max(node.minItems ?? 1, 1);
      return times(count, (index) => this.blank(this.child(node, index)));
    }
    const inner = (node.required ?? []).map((key) => [key, this.blank(this.child(node, key))]);
    return Object.fromEntries(inner.filter(([, value]) => value));
  }

  // A new item that has blocks of its own starts as a copy of the last one. A plain row starts blank.
  fresh(path, data) {
    const node = this.node(path, data);
    const siblings = listOf(valueAt(data, path.slice(0, -1)));
    const isCompound = Object.values(node.properties ?? {}).some((own) => this.resolved(own).properties);
    const value = isCompound && isMapping(siblings.at(-1)) ? literal(siblings.at(-1)) : this.blank(node);
    if (node.properties?.id && typeof path.at(-1) === "number") {
      const taken = siblings.map((own) => own?.id ?? node.properties.id.default);
      value.id = freeName(String(taken.at(-1) ?? node.properties.id.default ?? "A").replace(/\d+$/, ""), taken);
    }
    return value;
  }

  // Every value of the case, with its path and its schema.
  *walk(data, path = [], node = this.schema) {
    const value = valueAt(data, path);
    yield { path, node, value };
    if (value === null || typeof value !== "object") return;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      yield* this.walk(data, [...path, key], this.child(node, key, value[key], data));
    }
  }
}
