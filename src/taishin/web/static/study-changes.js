// A retrofit option as changes to the case: the case after them, and the edits that write them under `retrofits`.

import { literal } from "./form_values.js";
import { isWithin, valueAt } from "./keys.js";
import { t } from "./page.js";

// After the key of a list, this adds the option's items to those that the list has.
const APPEND = ".+";

export const isAppended = (key) => key.endsWith(APPEND);
export const bareKey = (key) => (isAppended(key) ? key.slice(0, -APPEND.length) : key);

// A number is an index, unless it names an entry of a mapping.
export function pathOf(key, data) {
  const path = [];
  for (const part of bareKey(key).split(".")) {
    const holder = valueAt(data, path);
    path.push(/^\d+$/.test(part) && (holder == null || Array.isArray(holder)) ? Number(part) : part);
  }
  return path;
}

function put(data, path, value) {
  let holder = data;
  for (const part of path.slice(0, -1)) {
    if (holder[part] === null || typeof holder[part] !== "object") holder[part] = {};
    holder = holder[part];
  }
  holder[path.at(-1)] = structuredClone(value);
}

// A name in small Latin letters is a key to type, which reports replace with the option's number.
export function optionTitle(name, data) {
  const number = Object.keys(data?.retrofits ?? {}).indexOf(name) + 1;
  const isKey = /^[ -@[-~]*$/.test(name) && /[a-z]/.test(name);
  return isKey && number ? t(`第${number}案`, `option ${number}`) : name;
}

export class OptionChanges {
  // An option must change something, so until it does, it and its chosen inputs are held here and not in the case.
  constructor(bench, name) {
    this.bench = bench;
    this.name = name;
    this.unwritten = [];
    this.suspended = [];
  }

  get path() {
    return ["retrofits", this.name];
  }

  get option() {
    return this.bench.data?.retrofits?.[this.name];
  }

  get settings() {
    return this.option?.set ?? {};
  }

  get keys() {
    return [...new Set([...Object.keys(this.settings), ...this.unwritten])];
  }

  // The case after the option, except that a list to which it adds holds the added items alone.
  get data() {
    // A form renumbers the keys that these blocks hold, which is no part of an option.
    const data = structuredClone({ ...this.bench.data, retrofits: null, uncertain: null, from_example: null });
    for (const [key, value] of Object.entries(this.settings)) put(data, pathOf(key, data), value);
    return data;
  }

  // Where a problem's field is in that data.
  shownKey(field) {
    const key = this.keys.find((own) => isAppended(own) && field.startsWith(`${bareKey(own)}.`));
    if (!key) return field;
    const path = pathOf(key, this.bench.data);
    const parts = field.split(".");
    parts[path.length] -= valueAt(this.bench.data, path)?.length ?? 0;
    return parts.join(".");
  }

  added(settings) {
    return [...this.suspended.splice(0), ...Object.entries(settings).map(([key, value]) => [[...this.path, "set", key], value])];
  }

  removed(key) {
    if (!(key in this.settings)) return [];
    if (Object.keys(this.settings).length === 1) return this.optionRemoved();
    const edits = [[[...this.path, "set", key], null]];
    return isWithin(this.option.least?.key ?? "", bareKey(key)) ? [...edits, [[...this.path, "least"], null]] : edits;
  }

  optionRemoved() {
    if (!this.option) return [];
    return [[Object.keys(this.bench.data.retrofits).length > 1 ? this.path : ["retrofits"], null]];
  }

  // A blank field changes nothing. If it was the option's only change, the rest of the option waits for the next value.
  blanked(key) {
    if (!this.keys.includes(key)) return [];
    if (!this.unwritten.includes(key)) this.unwritten.push(key);
    if (Object.keys(this.settings).some((other) => other !== key)) return [[[...this.path, "set", key], null]];
    if (this.option) this.suspended = [[this.path, literal({ ...this.option, set: {} })]];
    return this.option ? this.optionRemoved() : [[this.path, null]];
  }

  // A form's edits of the case after the option, as edits of the option. A later setting wins, so it takes the edit.
  written(edits) {
    // Edits that are on their way are not in the data yet.
    if (!this.bench.sending || !this.copied) this.copied = new Set(Object.keys(this.settings));
    return edits.flatMap(([path, value]) => {
      const dotted = path.join(".");
      const key = this.keys.findLast((own) => isWithin(dotted, bareKey(own))) ?? dotted;
      const rest = path.slice(bareKey(key).split(".").length);
      const target = [...this.path, "set", key];
      if (rest.length === 0 && (value === null || value === "")) return this.blanked(key);
      const present = valueAt(this.data, pathOf(key, this.data));
      const needsCopy = rest.length > 0 && !this.copied.has(key) && !isAppended(key) && present != null;
      this.copied.add(key);
      return [...this.suspended.splice(0), ...(needsCopy ? [[target, literal(present)]] : []), [[...target, ...rest], value]];
    });
  }
}
