// The tree of parts, with the buttons that add, duplicate and remove them.

import { addPart, duplicatePart, removePart } from "./part_actions.js";
import { button, h, show, t } from "./page.js";

// At first, parts are unfolded for as long as the tree fits in this many rows.
const ROWS_IN_SIGHT = 22;

const ancestors = (part) => (part.parent ? [part.parent, ...ancestors(part.parent)] : []);

export class Tree {
  constructor(bench, choose) {
    Object.assign(this, { bench, choose });
    this.list = h("div", { role: "tree", onkeydown: (event) => this.takeKey(event) });
    this.tools = h("div", { class: "tools" });
    this.menu = h("div", { id: "adding", role: "menu", popover: "auto", onkeydown: (event) => this.stepMenu(event) });
    this.element = h("nav", { id: "tree" }, this.tools, this.menu, this.list);
  }

  unfoldAtFirst(tops) {
    this.unfolded = new Set();
    let rows = tops.length;
    for (const part of tops.filter((one) => one.key !== "sections" || !one.children.some((child) => child.users))) {
      rows += part.children.length;
      if (rows <= ROWS_IN_SIGHT) this.unfolded.add(part.id);
    }
  }

  reveal(part) {
    for (const own of [part, ...ancestors(part)]) this.unfolded?.add(own.id);
  }

  // `faulty` holds the parts that have a fault.
  show(parts, chosen, faulty) {
    if (!this.unfolded) {
      this.unfoldAtFirst(parts.tops);
      this.reveal(chosen);
    }
    Object.assign(this, { parts, chosen, faulty });
    const absent = (holder) => holder.offers.filter((one) => one === chosen || faulty.includes(one));
    const below = (part) => (part === parts.general ? [] : [...part.children, ...absent(part)]);
    const listed = (part) => [part, ...(this.unfolded.has(part.id) ? below(part).flatMap(listed) : [])];
    this.rows = [...parts.tops, ...absent(parts.general)].flatMap(listed);
    const rows = this.rows.map((part) => this.row(part, below(part).length > 0));
    // Rows are replaced only when they differ, so that a click that began on one is not lost.
    const looks = rows.map((row) => row.outerHTML).join("") + t("ja", "en");
    if (looks === this.looks) return;
    this.looks = looks;
    const hadFocus = this.list.contains(document.activeElement);
    this.list.ariaLabel = t("部位", "Parts");
    show(this.list, rows);
    this.showTools();
    if (hadFocus) this.focus();
    this.list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  }

  row(part, hasChildren) {
    const { id } = part;
    const isUnfolded = this.unfolded.has(id);
    const hides = (one) => !isUnfolded && ancestors(one).includes(part);
    const hasFault = this.faulty.some((one) => one.key === part.key || hides(one));
    const fold = (event) => {
      event.stopPropagation();
      this.fold(this.parts.byId(id), isUnfolded);
    };
    return h("div", {
      role: "treeitem",
      class: [part.isAbsent && "missing", part.startsSettings && "settings", hasFault && "faulty"].filter(Boolean).join(" "),
      title: part.title,
      tabindex: part === this.chosen ? "0" : "-1",
      "data-part": part.key,
      "data-id": id,
      "aria-level": ancestors(part).length + 1,
      "aria-selected": String(part === this.chosen),
      "aria-expanded": hasChildren && String(isUnfolded),
      onclick: () => this.choose(this.parts.byId(id)),
    },
    h("span", { class: "twist", "aria-hidden": "true", onclick: hasChildren ? fold : () => null }),
    h("span", { class: "name" }, part.title),
    hasFault && h("span", { class: "flag", role: "img", "aria-label": t("誤りあり", "has a fault") }, "!"));
  }

  fold(part, isFolded) {
    if (isFolded && ancestors(this.chosen).includes(part)) this.choose(part);
    if (isFolded) this.unfolded.delete(part.id);
    else this.unfolded.add(part.id);
    this.show(this.parts, this.chosen, this.faulty);
    this.bench.dispatchEvent(new Event("change"));
  }

  focus() {
    this.list.querySelector("[aria-selected=true]")?.focus();
  }

  takeKey(event) {
    const { chosen, rows } = this;
    const index = rows.indexOf(chosen);
    const isUnfolded = this.unfolded.has(chosen.id) && chosen.children.length > 0;
    const move = (part) => part && this.choose(part, { unfold: false });
    const action = {
      ArrowDown: () => move(rows[index + 1]),
      ArrowUp: () => move(rows[index - 1]),
      Home: () => move(rows[0]),
      End: () => move(rows.at(-1)),
      ArrowRight: () => (isUnfolded ? move(chosen.children[0]) : this.fold(chosen, false)),
      ArrowLeft: () => (isUnfolded ? this.fold(chosen, true) : move(chosen.parent)),
      Enter: () => this.bench.input.focusForm(),
      Delete: () => chosen.isRemovable && removePart(this.bench, chosen),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  showTools() {
    const { bench, chosen } = this;
    show(this.tools,
      button(t("追加", "Add"), () => this.openMenu(), { "aria-haspopup": "menu" }),
      button(t("複製", "Duplicate"), () => duplicatePart(bench, this.chosen), { disabled: !chosen.isEntry || chosen.isAbsent }),
      button(t("削除", "Remove"), () => removePart(bench, this.chosen), { disabled: !chosen.isRemovable, title: "Delete" }));
  }

  // What can be added to the chosen part, to those that hold it, and to the case.
  openMenu() {
    const { general } = this.parts;
    const holders = new Set([this.chosen.original ?? this.chosen, ...ancestors(this.chosen), general]);
    const item = (offer) => button(offer.title, () => {
      this.menu.hidePopover();
      addPart(this.bench, offer);
    }, { role: "menuitem" });
    const group = (holder) => {
      const offers = holder.offers.filter((offer) => offer.isOffered);
      const title = holder === general ? t("ケース", "the case") : holder.title;
      return offers.length > 0 && [h("small", {}, t(`${title} に追加`, `Add to ${title}`)), offers.map(item)];
    };
    show(this.menu, [...holders].map(group));
    if (!this.menu.firstChild) show(this.menu, h("small", {}, t("ここに追加できるものはありません。", "Nothing can be added here.")));
    const { left, bottom } = this.tools.firstChild.getBoundingClientRect();
    Object.assign(this.menu.style, { left: `${left}px`, top: `${bottom + 2}px` });
    this.menu.showPopover();
    this.menu.querySelector("button")?.focus();
  }

  stepMenu(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const items = [...this.menu.querySelectorAll("button")];
    items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
  }
}
