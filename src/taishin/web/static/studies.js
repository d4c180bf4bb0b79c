// The studies view: a list of the retrofit options and the studies, and the page of the one that is chosen.

import { figure } from "./figures.js";
import { ask, button, guarded, h, Refused, show, t } from "./page.js";
import { downloads } from "./result-verdict.js";
import { OptionChanges, optionTitle } from "./study-changes.js";
import { OptionEditor } from "./study-option.js";
import { chooseMeasure, namedOffers } from "./study-picker.js";
import { UncertainInputs } from "./study-sensitivity.js";

const views = new WeakMap();

function reportElement(one) {
  if (one.type === "Heading") return h(one.level > 1 ? "h3" : "h2", { tabindex: "-1" }, one.text);
  if (one.type === "Prose") return h("p", {}, one.text);
  if (one.type === "Picture") return figure(one.figure, one.caption);
  const cell = ({ text, verdict, number }) => h("td", { class: verdict ?? (number != null && "n") }, text);
  const heads = one.heads.map(([head, unit]) => h("th", {}, unit ? `${head} (${unit})` : head));
  const rows = one.rows.map((row) => h("tr", {}, row.map(cell)));
  const table = h("table", { class: "grid" }, h("caption", {}, one.caption), h("tr", {}, heads), rows);
  return [table, h("p", { class: "soft" }, one.note)];
}

class Studies {
  constructor(bench) {
    this.bench = bench;
    // The page is a study's name, or else an option's editor is open.
    this.page = "retrofit";
    this.editor = null;
    this.done = {};
    this.uncertain = new UncertainInputs(this);
    bench.addEventListener("change", () => this.follow());
  }

  get names() {
    return Object.keys(this.bench.data?.retrofits ?? {});
  }

  // The offers depend on the structure and the language, and not on the studies.
  get basis() {
    return JSON.stringify([t("ja", "en"), { ...this.bench.data, retrofits: null, uncertain: null, from_example: null }]);
  }

  titleOf(name) {
    return optionTitle(name, this.bench.data);
  }

  async show(left, right) {
    const { basis, bench } = this;
    this.left = left;
    this.right = right;
    if (this.offers?.basis !== basis) {
      show(right, h("p", { class: "soft" }, t("読み込み中…", "Loading…")));
      try {
        this.offers = { ...namedOffers(await ask("offers", { path: bench.path, text: bench.text }), bench), basis };
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        const words = t("入力に誤りがあります。直してから、補強案の検討や比較を行ってください。", "The input has a fault. Mend it before any study.");
        show(right, h("p", { class: "banner NOT_CHECKED" }, words),
          error.problems.map(({ cause }) => h("p", {}, bench.inWords(cause))),
          button(t("入力へ", "Go to the input"), () => bench.goTo(error.problems[0]?.field ?? "name")));
        return;
      }
    }
    this.render();
  }

  async edit(edits, { rebuild = false, focus = null } = {}) {
    await this.bench.edit(edits, { rebuild });
    if (focus) this.focusOn(focus);
  }

  focusOn(key) {
    const found = document.getElementById(key) ?? this.editor?.form.reveal(this.right, key);
    found?.focus();
  }

  follow() {
    if (this.bench.view !== "studies" || this.offers?.basis !== this.basis) return;
    this.editor?.refresh();
    if (this.listed !== String(this.names)) this.showList();
    this.markAge();
  }

  markAge() {
    const done = this.done[this.page];
    if (!done || !this.report) return;
    this.staleBanner.hidden = done.stamp === this.bench.stamp;
    this.report.classList.toggle("outdated", !this.staleBanner.hidden);
  }

  open(page, editor = null) {
    const hadFocus = this.left.contains(document.activeElement);
    this.page = page;
    this.editor = editor;
    this.render();
    this.right.scrollTop = 0;
    if (hadFocus) this.left.querySelector("[aria-current=true]")?.focus();
  }

  openOption(name) {
    this.open(null, new OptionEditor(this, new OptionChanges(this.bench, name)));
  }

  render(focus = null) {
    const isGone = this.editor ? this.editor.changes.keys.length === 0 : this.page === "compare" && !this.offers.editions;
    if (isGone) Object.assign(this, { page: "retrofit", editor: null });
    const scroll = this.editor?.scroll;
    this.showList();
    this.right.classList.toggle("editing", Boolean(this.editor));
    show(this.right, this.editor ? this.editor.build() : this.studyPage());
    if (scroll) this.editor.fields.scrollTop = scroll;
    this.markAge();
    if (focus) this.focusOn(focus);
  }

  showList() {
    const open = this.editor?.changes.name;
    const item = (label, isCurrent, action) => button(label, action, { class: "item", "aria-current": String(isCurrent) });
    const page = (name, label) => item(label, this.page === name, () => this.open(name));
    const option = (name) => item(this.titleOf(name), name === open, () => name !== open && this.openOption(name));
    this.listed = String(this.names);
    show(this.left,
      h("h3", {}, t("補強", "Retrofit")),
      page("retrofit", t("現況と補強案の比較", "Existing and options")),
      h("div", { class: "options" },
        [...new Set([...this.names, open])].filter(Boolean).map(option),
        button(t("+ 補強案を追加", "+ Add an option"), this.addOption, { class: "link" })),
      h("h3", {}, t("検討", "Studies")),
      page("sensitivity", t("感度と余裕度", "Sensitivity and margin")),
      this.offers.editions && page("compare", t("基準の新旧比較", "The two editions")));
  }

  studyPage() {
    const done = this.done[this.page];
    const controls = { retrofit: this.retrofitPage, sensitivity: this.sensitivityPage, compare: this.editionsPage }[this.page];
    const stale = t("入力が変わりました。この結果は現在の入力のものではありません。", "The input has changed. These results no longer match it.");
    this.staleBanner = h("p", { class: "banner NOT_CHECKED stale-study", hidden: true }, stale);
    this.report = done && h("div", { class: "study" }, downloads(this.bench, done.ticket), done.elements.map(reportElement));
    return [controls.call(this), this.staleBanner, this.report];
  }

  retrofitPage() {
    const none = t("補強案はまだありません。工法と箇所を選んで作ります。", "There is no option yet. Make one from a measure and its place.");
    const some = t("現況とすべての補強案を照査し、結果を並べます。", "This verifies the structure as it stands and after each option.");
    const hasOptions = this.names.length > 0;
    const compare = button(t("現況と比べる", "Compare with the existing"), () => this.start("retrofit"), { class: "usual" });
    const add = button(t("最初の補強案を作る", "Make the first option"), this.addOption, { class: "usual" });
    return [
      h("h2", {}, t("現況と補強案の比較", "The existing structure and its options")),
      h("p", { class: "actions" }, hasOptions ? [some, compare] : [none, add]),
    ];
  }

  sensitivityPage() {
    const words = t(
      "不確かな入力を範囲の両端で計算し、判定が変わるかを調べます。",
      "Each uncertain input is tried at both ends of its range, to see whether the verdict turns.",
    );
    return [h("h2", {}, t("感度と余裕度", "Sensitivity and margin")), h("p", {}, words), this.uncertain.build()];
  }

  editionsPage() {
    const words = {
      standard: t("同じ入力を平成24年版と令和2年版の指針で照査します。", "This verifies the same input under the H24 and the R2 edition."),
      coefficients: t(
        "水平震度と地域別補正係数の表を、平成24年版と令和2年版で入れ替えて照査します。",
        "This verifies it with the seismic coefficients and regional factors of the H24 and of the R2 edition.",
      ),
    }[this.offers.editions];
    const start = button(t("2 つの版を比べる", "Compare the editions"), () => this.start("compare"), { class: "usual" });
    return [h("h2", {}, t("基準の新旧比較", "The two editions")), h("p", { class: "actions" }, words, start)];
  }

  // An option with a fault would stop the study at a field of the existing structure, so it is opened instead.
  async refuseFaulty(names) {
    await this.bench.sending;
    const { path, text } = this.bench;
    if (this.editor && !this.editor.changes.option) {
      const cause = t("この補強案は、まだ何も変更していません。", "This option changes nothing yet.");
      throw new Refused([{ cause, remedy: t("補強後の値を入力してください。", "Enter the value after the works.") }]);
    }
    for (const option of names) {
      const { problems } = await ask("option", { path, text, option });
      if (problems.length === 0) continue;
      if (this.editor?.changes.name !== option) this.openOption(option);
      const cause = t(`補強案「${this.titleOf(option)}」に誤りがあります。`, `The option “${this.titleOf(option)}” has a fault.`);
      throw new Refused([{ cause, remedy: this.bench.inWords(problems[0].cause) }]);
    }
  }

  start = guarded(async (study, more = {}) => {
    if (study === "retrofit") await this.refuseFaulty(this.names);
    this.done[study] = await this.bench.compute("study", { study, ...more });
    this.open(study);
    this.report.querySelector("h2")?.focus();
  });

  verify = guarded(async ({ name }) => {
    await this.refuseFaulty([name]);
    await this.bench.run(name);
  });

  addOption = guarded(async () => {
    const choice = await chooseMeasure(this.offers, []);
    if (!choice) return;
    let name = choice.title;
    for (let number = 2; this.names.includes(name); number++) name = `${choice.title} ${number}`;
    const changes = new OptionChanges(this.bench, name);
    Object.assign(this, { page: null, editor: new OptionEditor(this, changes) });
    await this.addTo(changes, choice);
  });

  async addTo(changes, { settings, key }) {
    if (settings) return this.edit(changes.added(settings), { rebuild: true, focus: Object.keys(settings)[0] });
    changes.unwritten.push(key);
    return this.render(key);
  }

  removeOption(changes) {
    changes.unwritten = [];
    return this.edit(changes.optionRemoved(), { rebuild: true });
  }

  // The view is not built again, since the click that ended the typing may be on its way to one of its buttons.
  async renameOption(changes, name) {
    if (!name || name === changes.name) return;
    if (this.names.includes(name)) {
      const cause = t("同じ名前の補強案があります。", "An option of that name exists.");
      throw new Refused([{ cause, remedy: t("別の名前にしてください。", "Give it another.") }]);
    }
    const edits = changes.option ? [[changes.path, { $key: name }]] : [];
    changes.name = name;
    await this.edit(edits);
    this.showList();
  }
}

export function studiesView(bench, left, right) {
  if (!views.has(bench)) views.set(bench, new Studies(bench));
  views.get(bench).show(left, right);
}
