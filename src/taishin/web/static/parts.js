// The parts of a case, as a tree. They follow from the kind's schema and the data, so a new kind needs no page of its own.

import { isEditedInStudies, isMapping, isWithin, keyOf, RECORD, valueAt } from "./keys.js";
import { t } from "./page.js";

// Below the top level, a value with this many fields in all is a part of its own.
const FIELDS_OF_A_PART = 12;
const ALWAYS_A_PART = new Set(["posts", "loads", "backfill"]);
const NEVER_A_PART = new Set(["beam", "ends", "today", "sections", "bars"]);
// These stay in the general part.
const GENERAL = new Set(["performance"]);
// These are settings of the calculation, and come after the structure.
const SETTINGS = ["response", "accelerations", "ground_movement", "search", "options", "overrides", "project"];

const shortNames = () => ({
  site: t("地点と地盤", "Site and ground"),
  check_water: t("照査外水位", "Check water level"),
  gates: t("ゲート", "Gate"),
  piers: t("堰柱", "Pier"),
  posts: t("門柱の配置", "Posts"),
  deck: t("操作台・梁", "Deck"),
  ground_movement: t("函体底面の地盤変位", "Ground movement"),
  loads: t("荷重", "Loads"),
  foundation: t("基礎", "Foundation"),
  joining_members: t("連結部材", "Joining member"),
  walls: t("壁", "Wall"),
  project: t("計算書の表紙", "Report's cover"),
});

const withoutRemarks = (title) => title.replace(/（.*）| \(.*\)|[;。].*/g, "").replace(/^./, (first) => first.toUpperCase());

// The tree is derived again after each edit, and the schema's part in it does not change.
const fieldCounts = new WeakMap();

class Outline {
  constructor(form, data) {
    Object.assign(this, { form, data });
  }

  node(path) {
    return this.form.node(path, this.data);
  }

  // "object", a "list" or a "map" of objects, "table" for any other map, or null for what fits in a field.
  shape(path) {
    const node = this.node(path);
    if (node.properties) return "object";
    if (node.type === "array") return this.node([...path, 0]).properties ? "list" : null;
    if (node.type !== "object") return null;
    return this.node([...path, "any"]).properties ? "map" : "table";
  }

  countFields(path) {
    const shape = this.shape(path);
    if (shape === "list") return this.countFields([...path, 0]);
    if (shape !== "object") return 1;
    const { properties } = this.node(path);
    if (!fieldCounts.has(properties)) {
      fieldCounts.set(properties, Object.keys(properties).reduce((sum, name) => sum + this.countFields([...path, name]), 0));
    }
    return fieldCounts.get(properties);
  }

  isPart(path) {
    const name = path.at(-1);
    const shape = this.shape(path);
    const value = valueAt(this.data, path);
    // A value of the wrong shape is shown as a field of its holder, where it can be mended.
    const fits = value == null || (shape === "list" ? Array.isArray(value) : isMapping(value));
    if (!shape || !fits) return false;
    if (path.length === 1) return !GENERAL.has(name);
    return ALWAYS_A_PART.has(name) || (!NEVER_A_PART.has(name) && this.countFields(path) >= FIELDS_OF_A_PART);
  }

  title(path) {
    if (keyOf(path) === "foundation" && this.node([]).properties.piers) return t("連続する床版と基礎", "Shared foundation");
    return shortNames()[path.at(-1)] ?? withoutRemarks(this.form.titleOf(path, this.data));
  }

  part(path, more) {
    return { id: keyOf(path), key: keyOf(path), path, children: [], offers: [], without: [], ...more };
  }

  // Give a part those of its members that are parts, or that could be added as such.
  branch(part) {
    const node = this.node(part.path);
    const paths = Object.keys(node.properties ?? {}).map((name) => [...part.path, name]);
    part.without = paths.filter((path) => this.isPart(path));
    const placed = part.without.filter((path) => !isEditedInStudies(keyOf(path)) && keyOf(path) !== RECORD);
    for (const path of placed) this.place(part, path, node.required?.includes(path.at(-1)));
    return part;
  }

  place(holder, path, isRequired) {
    const value = valueAt(this.data, path);
    const shape = this.shape(path);
    const title = this.title(path);
    if (path.length === 1 && shape === "list" && "id" in this.node([...path, 0]).properties) {
      this.placeItems(holder, path, title);
      return;
    }
    const isImplied = isRequired || (shape === "object" && this.node(path).default != null);
    const part = this.part(path, { title, shape, isRemovable: !isRequired && value != null });
    if (value == null && !isImplied) {
      const isOffered = this.form.applies?.(path, this.data) !== false;
      holder.offers.push({ ...part, isAbsent: true, isOffered });
    } else if (shape === "map" && !SETTINGS.includes(part.key)) {
      holder.children.push(this.withEntries(part));
    } else holder.children.push(this.branch(part));
  }

  // Each pier, gate or wall stands in the tree by its id.
  placeItems(holder, path, title) {
    const items = valueAt(this.data, path) ?? [];
    for (const [index, item] of items.entries()) {
      const name = `${title} ${item?.id ?? index + 1}`;
      holder.children.push(this.branch(this.part([...path, index], { title: name, isRemovable: true, isEntry: true })));
    }
    holder.offers.push(this.part([...path, items.length], { title, isAbsent: true, isOffered: true, isEntry: true }));
  }

  withEntries(part) {
    for (const [name, entry] of Object.entries(valueAt(this.data, part.path) ?? {})) {
      const title = typeof entry?.name === "string" ? entry.name : name;
      part.children.push(this.branch(this.part([...part.path, name], { title, isRemovable: true, isEntry: true })));
    }
    part.offers.push(this.part([...part.path, ""], { title: part.title, isAbsent: true, isOffered: true, isEntry: true }));
    return { ...part, isIndex: true };
  }
}

function sectionsNamedIn(value) {
  if (value === null || typeof value !== "object") return [];
  const own = typeof value.section === "string" ? [value.section] : [];
  return [...own, ...Object.values(value).flatMap(sectionsNamedIn)];
}

// The sections that a pier uses also stand under it, as its bars.
function linkSections(tops, data) {
  const sections = tops.find((part) => part.key === "sections" && part.isIndex)?.children ?? [];
  for (const top of tops) {
    const names = new Set(sectionsNamedIn(valueAt(data, top.path)));
    const used = top.key === "" ? [] : sections.filter((one) => names.has(one.path.at(-1)));
    for (const section of used) section.users = [...(section.users ?? []), top.title];
    const link = (original) => ({
      ...original,
      original,
      id: `${top.id}>${original.id}`,
      title: t(`${original.title}の断面・配筋`, `Bars: ${original.title}`),
      children: [],
      offers: [],
      isRemovable: false,
      isEntry: false,
    });
    const after = top.children.findIndex((child) => child.path.at(-1) === "posts") + 1;
    top.children.splice(after, 0, ...used.map(link));
  }
}

function rank({ path: [name], isIndex }) {
  if (SETTINGS.includes(name)) return 10 + SETTINGS.indexOf(name);
  if (name === "site") return 0;
  return isIndex && name === "sections" ? 2 : 1;
}

export class Parts {
  constructor(form, data) {
    const outline = new Outline(form, data);
    const root = outline.branch(outline.part([], { title: t("基本", "General") }));
    this.general = { ...root, children: [] };
    this.general.offers.sort((a, b) => rank(a) - rank(b));
    this.tops = [this.general, ...root.children.sort((a, b) => rank(a) - rank(b))];
    const firstSetting = root.children.find((part) => rank(part) >= 10);
    if (firstSetting) firstSetting.startsSettings = true;
    linkSections(this.tops, data);
    this.all = [];
    const gather = (part, parent) => {
      part.parent = parent;
      this.all.push(part);
      for (const child of [...part.children, ...part.offers]) gather(child, part === this.general ? null : part);
    };
    for (const top of this.tops) gather(top, null);
  }

  byId(id) {
    return this.all.find((part) => part.id === id);
  }

  // The innermost part that holds a key, though it be absent. A list's own key leads to its first item.
  holding(key) {
    const own = this.all.filter((part) => !part.original);
    const holder = own.filter((part) => isWithin(key, part.key)).sort((a, b) => b.path.length - a.path.length)[0];
    if (holder !== this.general || key === "") return holder;
    return own.find((part) => part.path[0] === key.split(".")[0]) ?? holder;
  }
}
