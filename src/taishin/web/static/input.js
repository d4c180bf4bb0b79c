// The input view: the tree of parts, the drawing, and the form of the chosen part.

import { DrawingPane } from "./drawing.js";
import { faultList, markFields, putBackRefused } from "./faults.js";
import { isEditedInStudies, isWithin, outward } from "./keys.js";
import { button, h, show, t } from "./page.js";
import { addPart } from "./part_actions.js";
import { Parts } from "./parts.js";
import { Tree } from "./tree.js";

const CONTROLS = "input, select, textarea";

const lineage = (part) => (part ? [...lineage(part.parent), part] : []);

const keyOfControl = (control) => control.id || control.closest("[data-key]")?.dataset.key;

function enter(control) {
  control?.focus();
  control?.select?.();
}

export class InputView {
  constructor(bench) {
    this.bench = bench;
    this.tree = new Tree(bench, (...given) => this.choose(...given));
    this.drawing = new DrawingPane(bench);
    this.faults = h("div", { id: "faults", "aria-live": "polite" });
    this.fields = h("section", { id: "form", onfocusin: (event) => this.enterField(event.target) });
    this.centre = h("div", { id: "centre" }, this.drawing.element, this.faults);
  }

  // The path of the open part.
  get path() {
    return this.part?.path ?? [];
  }

  readParts() {
    const { form, data } = this.bench;
    this.parts = new Parts(form, data);
    this.part = this.parts.byId(this.part?.id ?? "") ?? this.parts.holding(this.part.key);
  }

  // A dotted key in words.
  trail(key) {
    return this.bench.form.trail(key, this.bench.data);
  }

  show(screen, focus) {
    const { activeElement } = document;
    const focused = this.fields.contains(activeElement) && keyOfControl(activeElement);
    const before = this.part?.id;
    if (!this.fields.isConnected) show(screen, this.tree.element, this.centre, this.fields);
    this.readParts();
    const holder = focus && !isEditedInStudies(focus) && this.parts.holding(focus);
    // A section that is open under its pier stays open there.
    if (holder && holder.key !== this.part.key) {
      this.part = this.parts.all.find((one) => one.original === holder && one.parent === lineage(this.part)[0]) ?? holder;
    }
    if (holder) this.tree.reveal(this.part);
    this.buildForm(this.part.id === before);
    if (holder || focused) this.focusOn(holder ? focus : focused);
  }

  choose(part, { unfold = true } = {}) {
    const { queue } = this.bench;
    // A form that is built before the last answer would show old values, so it is built again.
    if (queue.length > 0) queue.at(-1).rebuild = true;
    this.part = part;
    if (unfold) this.tree.reveal(part);
    this.buildForm(false);
  }

  buildForm(isSamePart) {
    const { bench, part, fields } = this;
    const scroll = isSamePart ? fields.scrollTop : 0;
    const unfolded = isSamePart ? [...fields.querySelectorAll("details")].map((one) => one.open) : [];
    this.header = h("header");
    show(fields, this.header, this.content(part.original ?? part));
    const folds = fields.querySelectorAll("details");
    for (const [index, fold] of folds.entries()) fold.open ||= folds.length === unfolded.length && unfolded[index];
    putBackRefused(fields, bench.refused);
    if (!isSamePart) this.drawing.follow(this.parts, part);
    this.showState();
    fields.scrollTop = scroll;
    bench.dispatchEvent(new Event("form"));
  }

  content(part) {
    const { bench } = this;
    const adder = (offer) => button(`＋ ${offer.title}`, () => addPart(bench, offer), { "data-key": offer.key });
    if (part.isAbsent) return [h("p", { class: "soft" }, t("まだ入力されていません。", "The case does not have this yet.")), adder(part)];
    const opener = (child) => button(`${child.title} ›`, () => this.choose(this.parts.byId(child.id)));
    const offers = part === this.parts.general ? [] : part.offers.filter((offer) => offer.isOffered);
    const drop = t("ボーリングの XML、CSV、XLSX をこのページにドロップできます。", "Drop a boring's XML, CSV or XLSX on this page.");
    const users = part.users?.join(t("、", ", "));
    return [
      part.key === "site" && h("p", { class: "drop" }, drop),
      part.users?.length > 1 && h("p", { class: "soft" }, t(`${users} に共通の断面です。`, `This section is shared by ${users}.`)),
      !part.isIndex && bench.form.part(bench.data, part.path, { without: part.without }),
      h("footer", {}, part.children.map(opener), offers.map(adder)),
    ];
  }

  refresh() {
    if (!this.bench.data || !this.bench.form) return;
    this.readParts();
    this.showState();
  }

  showState() {
    const { bench, parts, part } = this;
    const placed = bench.problems.filter((problem) => problem.field && !isEditedInStudies(problem.field));
    const above = lineage(part.parent).map((one) => one.title).join(" › ");
    show(this.header, above && h("small", {}, above), h("h2", {}, part.title));
    this.tree.show(parts, part, placed.map((problem) => parts.holding(problem.field)));
    const own = placed.filter((problem) => parts.holding(problem.field).key === part.key);
    markFields(bench, this.fields, own, (key) => this.find(key));
    show(this.faults, faultList(bench));
    this.drawing.refresh(parts, part);
  }

  // The element of a key in the open form, or of the nearest key that holds it.
  find(key) {
    const inside = outward(key).filter((own) => own !== this.part.key && isWithin(own, this.part.key));
    return inside.map((own) => this.fields.querySelector(`[data-key="${CSS.escape(own)}"]`)).find(Boolean);
  }

  focusOn(key) {
    const found = key === this.part.key ? null : this.bench.form.reveal(this.fields, key);
    if (!found) return this.focusForm();
    enter(found);
    return found.scrollIntoView({ block: "nearest" });
  }

  focusForm() {
    const controls = [...this.fields.querySelectorAll(CONTROLS), ...this.fields.querySelectorAll("button[data-key], .add")];
    enter(controls.find((control) => control.checkVisibility()));
  }

  enterField(control) {
    // The boxes of one value, such as a bar's size and spacing, have its key before a colon.
    this.drawing.light(keyOfControl(control)?.split(/\.?:/)[0]);
  }
}
