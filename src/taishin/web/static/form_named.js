// Mappings: things under names of the user's, values by direction or motion, overrides, and inputs named by their keys.

import { inputOptions, newEntry, select } from "./form_controls.js";
import { choicesOf, isScalar, namesInputs } from "./form_schema.js";
import { literal, pathOf } from "./form_values.js";
import { keyOf, valueAt } from "./keys.js";
import { button, guarded, h, notify, t } from "./page.js";

const adder = (path, prompt, options, add) => {
  const list = select({ id: `${keyOf(path)}.:add`, "aria-label": prompt }, [["", prompt], ...options], "", add);
  return h("div", { class: "adder" }, list);
};

function inputAdder(form, node, path, values) {
  const options = inputOptions(form).filter(([key]) => !(key in values));
  return adder(path, t("+ 項目を選んで追加", "+ Add an input"), options, (key) => {
    const now = literal(valueAt(form.data, pathOf(key)));
    form.restructure([[[...path, key], node.editor === "ranges" ? [now, now] : now]], [...path, key]);
  });
}

// Only a run shows which computed values a case has.
function overrideAdder(form, path, values) {
  const load = guarded(async () => {
    form.adjustables = await form.listAdjustables();
    form.restructure([], [`${keyOf(path)}.:add`]);
  });
  const words = form.adjustables ? t("一覧を計算し直す", "List them again") : t("計算して、上書きできる値を一覧にする", "Run, and list the values");
  const free = form.adjustables?.filter(({ key }) => !(key in values));
  const options = free?.map(({ key, title, value, unit }) => [key, `${title} = ${value} ${unit}`]);
  const add = (key) => form.restructure([[[...path, key], {}]], [...path, key]);
  return [options && adder(path, t("+ 値を選んで追加", "+ Add a value"), options, add), button(words, load, { class: "add" })];
}

export function mapping(form, node, path, values) {
  const fixed = choicesOf(form.resolved(node.propertyNames))?.map(([key]) => key);
  const keys = [...new Set([...(fixed ?? []), ...Object.keys(values)])];
  const entries = keys.map((key) => {
    const own = [...path, key];
    if (form.isElsewhere(own)) return null;
    const entry = form.child(node, key, values[key], form.data);
    const isLine = namesInputs(node) && (isScalar(entry) || form.columnsOf(entry));
    if (!isLine) return form.field(entry, own);
    return form.box(own, form.content(entry, own), { isRemovable: true });
  });
  if (fixed) return entries;
  if (namesInputs(node)) return [entries, inputAdder(form, node, path, values)];
  if (node.editor === "overrides") return [entries, overrideAdder(form, path, values)];
  if (!node.type) return entries;
  return [entries, button(t("+ 追加", "+ Add"), form.whenCurrent(() => {
    const { key, edit } = newEntry(form, path, Object.keys(valueAt(form.data, path) ?? {}).at(-1));
    form.restructure([edit], [...path, key]);
  }), { class: "add" })];
}

function objection(form, path, name) {
  const holder = form.node(path.slice(0, -1), form.data);
  const [pattern = "^[^.]+$"] = Object.keys(holder.patternProperties ?? {});
  if (name in valueAt(form.data, path.slice(0, -1))) return t("同じ名前がすでにあります。", "That name is taken.");
  if (!new RegExp(pattern).test(name) || /^\d+$/.test(name)) {
    return t("記号は、英字を含む 20 字までの英数字と - _ にしてください。", "Use up to 20 letters, digits, - and _, with a letter among them.");
  }
  const isJustAdded = /^(pipe|boring)\d+$/.test(path.at(-1));
  if (typeof form.data.route === "string" && /^(pipes|borings)$/.test(path[0]) && !isJustAdded) {
    return t("区間の表のファイルがこの名前を参照するため、ここでは変更できません。", "The route's file refers to these names, so they cannot be changed here.");
  }
  return null;
}

// The key of a named thing. It is sent when the box is left, since its users change with it.
export function keyRow(form, path) {
  const id = `${keyOf(path)}:key`;
  const onchange = form.whenCurrent(({ target }) => {
    const name = target.value.normalize("NFKC").trim();
    const cause = name === path.at(-1) ? null : objection(form, path, name);
    if (cause || name === path.at(-1)) {
      target.value = path.at(-1);
      return notify(cause ? [{ cause, remedy: "" }] : []);
    }
    return form.restructure(form.rename(path, name, form.data), [...path.slice(0, -1), name]);
  });
  const box = h("input", { id, value: path.at(-1), autocomplete: "off", spellcheck: "false", onchange });
  return h("div", { class: "row" }, h("label", { for: id }, t("記号", "Identifier")), box);
}
