// The drawing at the centre. It follows the chosen part, lights up the field in use, and opens a form on a click.

import { figure } from "./figures.js";
import { isWithin, outward } from "./keys.js";
import { button, h, show, t } from "./page.js";
import { Viewport } from "./viewport.js";

const GROUND = "ground";
// The height of the boring's chart over its width, to fill the pane.
const GROUND_HEIGHT = 0.8;
const ZOOM_STEP = 1.4;

const listed = (keys) => keys.split(" ").map((key) => key.replaceAll("%20", " "));
const keysOf = (element) => listed(element.dataset.key);
const keysByFigure = new WeakMap();

// The keys that a drawing shows, read without building it.
function keysIn(one) {
  if (!keysByFigure.has(one)) {
    const lists = [...(one.svg ?? "").matchAll(/data-key="([^"]*)"/g)];
    keysByFigure.set(one, [...new Set(lists.flatMap(([, list]) => listed(list)))]);
  }
  return keysByFigure.get(one);
}

// A title without its remark. Those that are then alike keep a short remark, and are numbered in place of a long one.
function shortTitles(figures) {
  const bare = figures.map(({ title }) => title.replace(/（.*）$| \(.*\)$/, ""));
  return bare.map((title, index) => {
    if (bare.indexOf(title) === bare.lastIndexOf(title)) return title;
    const whole = figures[index].title;
    const number = bare.slice(0, index + 1).filter((own) => own === title).length;
    return whole.length - title.length <= t(12, 30) ? whole : `${title} ${number}`;
  });
}

export class DrawingPane {
  // A drawing's index, or GROUND.
  chosen = 0;

  constructor(bench) {
    this.bench = bench;
    this.strip = h("div", { class: "strip" });
    this.old = h("p", { class: "old", hidden: true });
    this.paper = h("div", { class: "paper" });
    this.caption = h("div", { class: "caption" });
    this.zoom = h("div", { class: "zoom" });
    this.viewport = new Viewport(this.paper, (target) => this.openForm(target));
    const board = h("div", { class: "board" }, this.paper, this.old, this.zoom);
    this.element = h("section", { id: "drawing" }, this.strip, board, this.caption);
  }

  get index() {
    return this.chosen === GROUND ? -1 : this.chosen;
  }

  // The drawing that shows most of the keys that pass a test, or -1.
  best(test) {
    const counts = this.bench.figures.map((one) => keysIn(one).filter(test).length);
    const most = Math.max(0, ...counts);
    return most > 0 ? counts.indexOf(most) : -1;
  }

  follow(parts, part) {
    this.isPinned = false;
    this.key = null;
    if (part.path[0] === "site") return this.turnTo(GROUND);
    const found = [this.best((key) => parts.holding(key).key === part.key)];
    for (const outer of outward(part.key)) found.push(this.best((key) => isWithin(key, outer)));
    return this.turnTo(part.key === "" ? 0 : (found.find((index) => index >= 0) ?? 0));
  }

  turnTo(chosen) {
    if (chosen !== this.chosen) this.viewport.reset();
    this.chosen = chosen;
  }

  // Light up a field's key, on another drawing if only that one shows it.
  light(key) {
    this.key = key;
    const { figures } = this.bench;
    const shown = figures[this.chosen];
    const drawn = this.nearKeys().find((near) => figures.some((one) => keysIn(one).includes(near)));
    if (drawn && shown && !this.isPinned && !keysIn(shown).includes(drawn)) this.turnTo(this.best((own) => own === drawn));
    this.refresh(this.parts, this.part);
  }

  // The field in use, and then each thing inside the part that it belongs to.
  nearKeys() {
    return outward(this.key ?? "").filter((key) => isWithin(key, this.part.key) && key !== this.part.key);
  }

  refresh(parts, part) {
    Object.assign(this, { parts, part });
    const { figures, preview } = this.bench;
    this.ground = preview.ground ?? this.ground;
    if (this.chosen >= figures.length) this.chosen = 0;
    const isGround = this.chosen === GROUND;
    const shown = isGround ? this.ground && { ...this.ground.figure, height: GROUND_HEIGHT } : figures[this.chosen];
    const isCurrent = isGround ? Boolean(preview.ground) : preview.figures?.length > 0;
    this.old.hidden = isCurrent || !shown;
    this.old.textContent = t("今の入力では描けないため、前の図を表示しています。", "The input cannot be drawn as it is. This is the last drawing.");
    this.showStrip(figures);
    this.showPaper(shown);
    show(this.caption, isGround && shown ? this.groundInWords() : shown?.title);
    this.highlight();
  }

  groundInWords() {
    const { line, basis, notes } = this.ground;
    return [h("b", { id: "ground" }, line), h("div", {}, basis), notes.map((note) => h("p", {}, this.bench.inWords(note)))];
  }

  showStrip(figures) {
    const choices = [...shortTitles(figures).entries(), [GROUND, t("ボーリング", "Boring")]];
    const pick = (chosen) => () => {
      this.turnTo(chosen);
      this.isPinned = true;
      this.refresh(this.parts, this.part);
    };
    if (String(choices) !== this.choices) {
      this.choices = String(choices);
      show(this.strip, choices.map(([chosen, title]) => button(title, pick(chosen))));
      show(this.zoom,
        button("＋", () => this.viewport.zoom(ZOOM_STEP), { "aria-label": t("拡大", "Zoom in") }),
        button("－", () => this.viewport.zoom(1 / ZOOM_STEP), { "aria-label": t("縮小", "Zoom out") }),
        button(t("全体", "Fit"), () => this.viewport.reset()));
    }
    for (const [index, [chosen]] of choices.entries()) this.strip.children[index].ariaPressed = String(chosen === this.chosen);
  }

  showPaper(shown) {
    const waiting = t("入力がそろうと、ここに図を表示します。", "The drawing appears once the input is whole.");
    const looks = shown ? (shown.svg ?? JSON.stringify(shown)) : waiting;
    if (looks === this.looks) return;
    this.looks = looks;
    this.strip.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
    const svg = shown && figure(shown).querySelector("svg");
    svg?.classList.toggle("chart", !shown.svg);
    show(this.paper, svg || h("p", { class: "soft" }, waiting));
    this.viewport.take(svg);
  }

  highlight() {
    const keyed = [...this.paper.querySelectorAll("[data-key]")];
    const having = (test) => keyed.filter((element) => keysOf(element).some(test));
    const lit = new Set(this.nearKeys().map((near) => having((key) => key === near)).find((elements) => elements.length > 0));
    const ofPart = having((key) => isWithin(key, this.part.key));
    // A drawing that shows nothing else keeps its own colours.
    const chosen = new Set(ofPart.length < keyed.length ? ofPart : []);
    for (const element of keyed) {
      element.classList.toggle("lit", lit.has(element));
      element.classList.toggle("chosen", chosen.has(element));
    }
  }

  async openForm(target) {
    const element = target.closest("[data-key]");
    if (!element) return;
    // The drawing that was clicked stays, as it is zoomed.
    const { chosen } = this;
    const { view } = this.viewport;
    await this.bench.goTo(keysOf(element)[0]);
    Object.assign(this, { chosen, isPinned: true });
    this.viewport.view = view;
    this.refresh(this.parts, this.part);
    this.viewport.apply();
  }
}
