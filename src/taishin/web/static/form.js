// Forms from the JSON Schema of a kind, so that a new kind needs no page of its own.

import { ask, button, guarded, h, show, t } from "./page.js";

// A field belongs to the first group that names any key on its path.
const GROUPS = [
  ["more", /^(overrides|options|uncertain|retrofits|analysis|search|spectra|waves|response|seed|accelerations|ground_movement)$/],
  ["site", /^(site|soils|borings)$/],
  ["foundation", /^foundation$/],
  ["loads", /^(loads|snow|backfill|tsunami|water|check_water|inside_water|front_water|pond|roof|gate_share)$/],
  ["bars", /^(bars|hoops|hoop_bars|stirrups|steel|concrete|prestress|outer|inner|jacket|steel_jacket|fibre_sheet|inserted_bars|beam)$/],
];
const FILES = /^(boring|soil_tests|file|route)$/;

export function groupOf(path) {
  if (path.includes("check_water")) return "loads";
  const within = path[0] === "sections" ? path.slice(2) : /^gates?$/.test(path[0]) ? [] : path;
  const named = GROUPS.find(([, keys]) => within.some((key) => keys.test(key)));
  return named?.[0] ?? (/^(format|kind|name|river|bank|chainage|standard|performance|importance|method|coefficients|regular_use|type_two|members_by|use)$/.test(path[0]) ? "general" : "shape");
}

const isMapping = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
const quoted = (value) => (typeof value === "string" && /[,:#[\]{}]/.test(value) ? JSON.stringify(value) : typed(value));

function typed(value) {
  if (Array.isArray(value)) return `[${value.map(quoted).join(", ")}]`;
  return isMapping(value) ? `{${Object.entries(value).map(([key, item]) => `${key}: ${quoted(item)}`).join(", ")}}` : String(value ?? "");
}

function pasted(event) {
  const text = event.clipboardData.getData("text/plain").replace(/\r/g, "").replace(/\n+$/, "");
  return /[\t\n]/.test(text) ? text.split("\n").map((line) => line.split("\t").map((cell) => cell.trim())) : null;
}

export class Form {
  // `edit` takes a list of [path, value], and whether the form must then be built again.
  constructor(schema, choices, edit, upload) {
    Object.assign(this, { schema, choices, edit, upload });
  }

  resolved(node = {}, value = null) {
    if (node.$ref) return this.resolved({ ...this.schema.$defs[node.$ref.split("/").pop()], ...node, $ref: null }, value);
    const branches = (node.anyOf ?? node.oneOf)?.filter((own) => own.type !== "null").map((own) => this.resolved(own, value));
    if (!branches) return node;
    const chosen = branches.find((own) => (own.type === "array") === Array.isArray(value)) ?? branches[0];
    return { ...chosen, ...node, anyOf: null, oneOf: null, takesList: branches.some((own) => own.type === "array") };
  }

  title = (node, key) => t(node.title_ja, node.title_ja && node.title) || String(key);
  isScalar = (node) => node.type !== "object" && node.type !== "array";

  node(path, data) {
    let node = this.resolved(this.schema, data), value = data;
    for (const key of path) {
      value = value?.[key];
      const entry = Object.values(node.patternProperties ?? {})[0] ?? node.additionalProperties;
      node = this.resolved(node.properties?.[key] ?? node.prefixItems?.[key] ?? node.items ?? (entry || {}), value);
    }
    return node;
  }

  titleOf(path, data) {
    const key = path.at(-1), holder = this.node(path.slice(0, -1), data);
    if (holder.properties) return this.title(this.node(path, data), key);
    if (holder.type !== "array") return String(key);
    const item = path.reduce((value, own) => value?.[own], data);
    return `${this.titleOf(path.slice(0, -1), data)} ${item?.id ?? item?.name ?? Number(key) + 1}`;
  }

  part(data, path, { without = [] } = {}) {
    const node = this.node(path, data), value = path.reduce((held, key) => held?.[key], data);
    this.group = null;
    this.without = without.map((own) => [own].flat().join("."));
    return node.properties ? this.members(node, value ?? {}, path) : [this.field(node, value, path, true)];
  }

  build(data, group) {
    this.group = group;
    return this.members(this.resolved(this.schema), data, []);
  }

  members(node, value, path) {
    const known = Object.entries(node.properties).filter(([key]) => path.length || !/^(format|kind)$/.test(key));
    const strays = Object.keys(value).filter((key) => !(key in node.properties)).map((key) => [key, {}]);
    const rank = ([key]) => (/^(place|zone)$/.test(key) ? 0 : /jacket$|^fibre_sheet$|^inserted_bars$/.test(key) ? 2 : 1);
    return [...known.sort((a, b) => rank(a) - rank(b)), ...strays].map(([key, own]) => this.field(own, value[key], [...path, key], node.required?.includes(key))).filter(Boolean);
  }

  field(raw, value, path, required) {
    if (this.without?.includes(path.join("."))) return null;
    const node = this.resolved(raw, value), here = !this.group || groupOf(path) === this.group, item = this.resolved(node.items);
    const fits = value == null || (node.type === "array" ? Array.isArray(value) : isMapping(value));
    const isShort = node.type === "array" && (node.prefixItems || this.isScalar(item));
    if (this.isScalar(node) || isShort || !fits) return here && this.row(node, value, path, required);
    if (value == null && !(node.properties && (required || node.default))) {
      const first = node.type === "array" ? [item.properties ? {} : []] : {};
      return here && h("div", { class: "absent", "data-key": path.join(".") }, button(`+ ${this.title(node, path.at(-1))}`, () => this.edit([[path, first]], { rebuild: true })));
    }
    const inner = node.properties ? this.members(node, value ?? {}, path) : node.type === "array" ? this.list(item, value, path, here) : this.named(node, value, path, here);
    return this.box(this.title(node, path.at(-1)), path, inner, here && !required && value != null, node.clause);
  }

  box(title, path, inner, removable, clause) {
    if (!inner.flat().some(Boolean)) return null;
    const remove = removable && button("×", () => this.edit([[path, null]], { rebuild: true }), { class: "remove", "aria-label": t(`${title} を削除`, `Remove ${title}`) });
    return h("fieldset", { "data-key": path.join(".") }, h("legend", {}, title, clause && h("small", {}, ` ${clause}`), remove), inner);
  }

  list(item, values, path, here) {
    const columns = item.properties ? Object.entries(item.properties) : (item.prefixItems ?? Array(item.maxItems ?? 2).fill(item.items)).map((own, n) => [n, own]);
    const isFlat = columns.filter(([, own]) => this.resolved(own).type === "object" || this.resolved(own).items?.$ref).length <= (path.at(-1) === "loads");
    const add = here && button(t("+ 追加", "+ Add"), () => this.edit([[[...path, values.length], item.properties ? (isFlat ? {} : values.at(-1) ?? {}) : []]], { rebuild: true }));
    if (isFlat && (item.properties || item.prefixItems || item.maxItems <= 4)) return here ? [this.table(columns, values, path), add] : [];
    const entries = values.map((value, n) => (item.properties && isMapping(value)
      ? this.box(value.id ?? `${n + 1}`, [...path, n], this.members(item, value, [...path, n]), here)
      : here && this.row({}, value, [...path, n])));
    return [entries, add];
  }

  named(node, values, path, here) {
    const raw = Object.values(node.patternProperties ?? {})[0] ?? (isMapping(node.additionalProperties) ? node.additionalProperties : {});
    const entries = Object.entries(values).map(([key, value]) => this.field({ ...raw, title_ja: key, title: key }, value, [...path, key]));
    const names = this.resolved(node.propertyNames).enum?.filter((name) => !(name in values)), own = this.resolved(raw), label = t("名前", "Name");
    if (!here || names?.length === 0) return [entries];
    const name = names ? h("select", { "aria-label": label }, names.map((one) => h("option", {}, one))) : h("input", { "aria-label": label, placeholder: label });
    const first = own.properties ? {} : own.type === "array" ? [] : "?";
    return [entries, h("div", { class: "adder" }, name, button(t("+ 追加", "+ Add"), () => name.value && !(name.value in values) && this.edit([[[...path, name.value], first]], { rebuild: true })))];
  }

  table(columns, values, path) {
    const keys = columns.map(([key]) => key), nodes = columns.map(([, own]) => this.resolved(own)), inOrder = keys[0] === 0;
    const cells = (row) => [...body.rows[row].querySelectorAll("input, select")].map((cell) => cell.value);
    const paste = (row, column) => (event) => {
      const block = pasted(event);
      if (!block) return;
      event.preventDefault();
      const edits = block.map((line, n) => {
        const merged = row + n < values.length ? cells(row + n) : keys.map(() => "");
        merged.splice(column, line.length, ...line);
        // A cell past the last column is kept, so that it is refused and not lost.
        return [[...path, row + n], inOrder ? merged.filter(Boolean) : Object.fromEntries(merged.map((cell, m) => [keys[m] ?? `column ${m + 1}`, cell]))];
      });
      this.edit(edits, { rebuild: true });
    };
    const cell = (value, row, n) => {
      const change = inOrder ? () => this.edit([[[...path, row], cells(row).filter(Boolean)]]) : null;
      const control = this.control(nodes[n], value?.[keys[n]], [...path, row, keys[n]], change);
      control.setAttribute("aria-label", `${this.title(nodes[n], n + 1)} ${row + 1}`);
      return h("td", { onpaste: paste(row, n) }, control);
    };
    const heads = nodes.map((node, n) => h("th", { title: this.title(node, n + 1) }, this.title(node, n + 1).split(/[（;]/)[0], h("small", {}, [inOrder ? "" : keys[n], node.unit].filter(Boolean).join(", "))));
    const remove = (row) => button("×", () => this.edit([[[...path, row], null]], { rebuild: true }), { class: "remove", "aria-label": t(`${row + 1} 行目を削除`, `Remove row ${row + 1}`) });
    const body = h("tbody", {}, values.map((value, row) => h("tr", {}, h("td", {}, remove(row)), keys.map((_, n) => cell(value, row, n)))));
    return h("div", { class: "sheet" }, h("table", {}, h("thead", {}, h("tr", {}, h("td"), heads)), body));
  }

  control(node, value, path, change = null) {
    const key = path.join("."), now = typed(value), usual = typed(node.default).replace(/^(\[]|{})$/, "");
    const choices = node.enum ?? (node.type === "boolean" ? ["true", "false"] : node.const && [node.const]);
    const oninput = change ?? ((event) => {
      const text = event.target.value, isBare = node.type === "array" && text.trim() && !text.trim().startsWith("[");
      this.edit([[path, isBare ? `[${text}]` : text]]);
    });
    if (choices) {
      const said = (choice) => t(this.choices[choice] ?? choice, choice), all = [...new Set(["", ...choices.map(String), now])];
      return h("select", { id: key, "data-key": key, oninput }, all.map((choice) => h("option", { value: choice, selected: choice === now }, choice ? said(choice) : usual && `(${said(usual)})`)));
    }
    const input = h("input", { id: key, "data-key": key, value: now, placeholder: usual, autocomplete: "off", spellcheck: "false", oninput });
    if (path.at(-1) === "place") this.suggestPlaces(input);
    return input;
  }

  suggestPlaces(input) {
    input.setAttribute("list", "places");
    input.addEventListener("input", guarded(async () => {
      const { names } = await ask("places", { text: input.value });
      show(document.getElementById("places"), names.map((name) => h("option", { value: name })));
    }));
  }

  row(node, value, path, required) {
    const key = path.join("."), control = this.control(node, value, path);
    if (node.type === "array" || node.takesList) {
      control.addEventListener("paste", (event) => {
        const block = pasted(event);
        if (!block) return;
        event.preventDefault();
        this.edit([[path, node.type === "array" ? block.flat() : block]], { rebuild: true });
      });
    }
    const span = node.minimum != null && node.maximum != null && `${node.minimum} – ${node.maximum}`;
    const label = h("label", { for: key }, this.title(node, path.at(-1)), required && h("b", { "aria-hidden": "true" }, " *"), h("small", {}, [path.at(-1), span, node.clause].filter(Boolean).join(" · ")));
    const picker = FILES.test(path.at(-1)) && h("input", { type: "file", "aria-label": `${path.at(-1)}: ${t("ファイルを選ぶ", "choose a file")}`, onchange: (event) => event.target.files[0] && this.upload(path, event.target.files[0]) });
    return h("div", { class: "row" }, label, control, h("span", { class: "unit" }, node.unit), picker);
  }
}
