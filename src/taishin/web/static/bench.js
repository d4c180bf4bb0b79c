// An open case on the screen: its top bar, its views, and what is done with it.
// It fires "change" after each answer, "form" after a form is built, and "save" after a save.

import { loadBoring } from "./boring.js";
import { OpenCase } from "./case.js";
import { inquire, inquireName } from "./dialog.js";
import { DraftKeeper } from "./drafts.js";
import { Form } from "./form.js";
import { InputView } from "./input.js";
import { isEditedInStudies, keyOf } from "./keys.js";
import { ask, button, guarded, h, Refused, show, t, unreachable } from "./page.js";
import { resultsView } from "./results.js";
import { studiesView } from "./studies.js";
import { TextView } from "./text.js";

const MOST_UPLOADED = 10e6;

const viewNames = () => ({
  input: t("入力", "Input"),
  results: t("結果", "Results"),
  studies: t("補強・比較", "Retrofit and compare"),
  text: t("テキスト", "Text"),
});

const viewOf = (key) => (isEditedInStudies(key) ? "studies" : "input");

export class Bench extends OpenCase {
  view = "input";

  constructor(file, bar, screen) {
    super(file);
    Object.assign(this, { bar, screen });
    this.drafts = new DraftKeeper(this);
    this.input = new InputView(this);
    this.textView = new TextView(this);
    this.status = h("span", { id: "progress", role: "status" });
  }

  get drawingInSight() {
    return this.input.drawing.index;
  }

  // Show the case, at first and after a change of language.
  async open(tools) {
    const { draft } = this.file;
    this.file.draft = null;
    this.showBar(tools);
    if (this.result && !this.isBusy) {
      // A result that is no longer held keeps its old words.
      const reworded = await ask("reworded", { ticket: this.result.ticket }).catch(() => ({}));
      this.result = { ...this.result, ...reworded };
    }
    await this.edit([], { rebuild: true });
    if (draft) await this.drafts.offer(draft);
    this.input.tree.focus();
  }

  showBar({ brand, language }) {
    const tab = ([name, label]) => button(label, () => this.showView(name), { role: "tab", "data-view": name });
    this.name = h("strong");
    this.mark = h("span", { id: "saved", role: "status" });
    this.tabs = h("div", { role: "tablist", onkeydown: (event) => this.stepView(event) }, Object.entries(viewNames()).map(tab));
    this.undoButton = button(t("元に戻す", "Undo"), this.undo, { title: "Ctrl+Z" });
    this.redoButton = button(t("やり直し", "Redo"), this.redo, { title: "Ctrl+Y" });
    show(this.bar, brand, h("span", { id: "case" }, this.name, this.mark), this.tabs, this.status,
      h("span", { class: "pair" }, this.undoButton, this.redoButton),
      h("span", { class: "pair" },
        button(t("保存", "Save"), () => this.save(), { title: "Ctrl+S" }),
        button(t("別名で保存", "Save as"), () => this.saveAs())),
      button(t("実行", "Run"), () => this.run(), { class: "primary", title: "Ctrl+Enter" }), language);
  }

  refreshBar() {
    const name = typeof this.data?.name === "string" ? this.data.name : this.path;
    this.name.textContent = name;
    this.name.title = this.path;
    document.title = `${name} – taishin`;
    this.mark.textContent = this.isDirty ? t("● 未保存", "● Not saved") : t("保存済み", "Saved");
    this.undoButton.disabled = this.history.past.length === 0;
    this.redoButton.disabled = this.history.future.length === 0;
    const isStale = Boolean(this.result) && this.result.stamp !== this.stamp;
    for (const tab of this.tabs.children) {
      tab.ariaSelected = String(tab.dataset.view === this.view);
      tab.tabIndex = tab.dataset.view === this.view ? 0 : -1;
      tab.classList.toggle("stale", isStale && tab.dataset.view === "results");
    }
    if (this.stale) this.stale.hidden = !isStale;
  }

  // Resolve to whether the case may be left.
  async close() {
    await this.sending;
    if (this.isDirty) {
      const answer = await inquire(t("変更を保存しますか", "Save the changes?"), h("p", {}, this.path), {
        save: t("保存する", "Save"),
        later: t("下書きのまま閉じる", "Close and keep a draft"),
        cancel: t("キャンセル", "Cancel"),
      });
      if (answer === "save") await this.save();
      await this.drafts.keep();
      if (this.isDirty && !(answer === "later" && this.drafts.isKept)) return false;
    }
    await this.drafts.keep();
    await this.sending;
    clearTimeout(this.idle);
    this.isClosed = true;
    return true;
  }

  busy(isBusy) {
    this.screen.ariaBusy = String(isBusy);
    if (!isBusy) this.drafts.keep();
  }

  async answered({ rebuild, focus, isTravel }) {
    const { data } = this;
    if (data && data.kind !== this.kind) {
      const schema = await ask("schema", { kind: data.kind }).catch(() => null);
      const edit = (...given) => this.edit(...given);
      const listAdjustables = async () => (await this.compute("adjustable")).values;
      this.form = schema && new Form(schema, edit, (...given) => this.upload(...given), listAdjustables);
      this.kind = schema && data.kind;
    }
    if (this.isClosed) return;
    if (this.form && data) this.form.data = data;
    // What is undone comes into sight.
    if (isTravel && focus && ["input", "studies"].includes(this.view)) this.view = viewOf(focus);
    if (rebuild) this.showView(this.view, focus);
    else this.refresh();
    this.drafts.keep();
    this.dispatchEvent(new Event("change"));
  }

  refresh() {
    this.refreshBar();
    ({ input: this.input, text: this.textView })[this.view]?.refresh();
  }

  stepView(event) {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    const names = Object.keys(viewNames());
    this.showView(names.at((names.indexOf(this.view) + step) % names.length));
    this.tabs.querySelector("[aria-selected=true]").focus();
  }

  showView(name, focus = null) {
    if (!this.preview) return;
    // A view that was built before the last answer would show old values, so it is built again.
    if (this.queue.length > 0) this.queue.at(-1).rebuild = true;
    // Without a kind there are no forms, and only the text can mend that.
    this.view = name === "input" && !(this.data && this.form) ? "text" : name;
    this.screen.className = `bench view-${this.view}`;
    if (this.view === "input") this.input.show(this.screen, focus);
    else if (this.view === "text") this.textView.show(this.screen);
    else this.showPanes(focus);
    this.refreshBar();
  }

  showPanes(focus) {
    const left = h("section", { id: "left" });
    const right = h("aside", { id: "right" });
    const words = t("入力が変わりました。この結果は現在の入力のものではありません。", "The input has changed. These results no longer match it.");
    this.stale = this.view === "results" && h("p", { class: "banner NOT_CHECKED", id: "stale", hidden: true }, words);
    show(this.screen, this.stale, left, right);
    ({ results: resultsView, studies: studiesView })[this.view](this, left, right);
    if (focus) document.getElementById(focus)?.focus();
  }

  // A message of the server's, with the dotted keys in it put into words.
  inWords(message, near = "") {
    if (!this.data || !this.form || this.view === "text") return message;
    const { properties } = this.form.node([], this.data);
    const named = (key, first) => {
      const isField = Object.hasOwn(properties, first) && !/\.(csv|xml|xlsx|ya?ml)$/i.test(key);
      return isField ? t(`「${this.input.trail(key)}」`, `“${this.input.trail(key)}”`) : key;
    };
    return this.form.inWords(message.replace(/(?<![\w./\\-])([a-z_]+)(?:\.[\w-]+)+/g, named), near, this.data);
  }

  // Open the part that holds a dotted key, with the cursor in its field.
  async goTo(key) {
    await this.sending;
    this.showView(viewOf(key), key);
  }

  goToProblem({ field, line, isRefused }) {
    const hasField = field && this.data && this.form && !/^(kind|format)$/.test(field);
    if (isRefused || (hasField && this.view !== "text")) return this.goTo(field);
    this.showView("text");
    return this.textView.goToLine(line ?? 1);
  }

  upload = guarded(async (path, file) => {
    const cause = t("ファイルが上限の 10 MB を超えています。", "The file is over the limit of 10 MB.");
    if (file.size > MOST_UPLOADED) throw new Refused([{ cause, remedy: "" }]);
    const { name } = await ask("upload", file, { path: this.path, name: file.name });
    this.view = "input";
    if (keyOf(path) === "site.boring") await loadBoring(this, name);
    else await this.edit([[path, name]], { rebuild: true, focus: keyOf(path) });
  });

  // A long request, with its progress and a way to cancel it.
  wait = async (name, body) => {
    const remedy = t("終わるのを待つか、中止してください。", "Wait for it, or cancel it.");
    if (this.isBusy) throw new Refused([{ cause: t("計算中です。", "A calculation is running."), remedy }]);
    const meter = h("progress", { value: 0, "aria-label": t("進み具合", "Progress") });
    const words = h("span", {}, t("計算中…", "Working…"));
    show(this.status, words, meter, button(t("中止", "Cancel"), guarded(() => ask("cancel"))));
    const timer = setInterval(async () => {
      const { what, done, count } = await ask("progress").catch(() => ({}));
      if (!what) return;
      meter.value = done / count;
      words.textContent = `${what} ${done}/${count}`;
    }, 300);
    this.isBusy = true;
    try {
      return await ask(name, body);
    } finally {
      this.isBusy = false;
      clearInterval(timer);
      show(this.status);
    }
  };

  // Nothing is run or saved while the text lacks something that the screen shows.
  async requireAllTaken() {
    await this.edit([]);
    if (this.queue.length > 0) throw new Refused([unreachable()]);
    if (this.refused.length === 0) return;
    await this.goTo(keyOf(this.refused[0].path));
    const cause = t("反映されていない入力があります。", "A value has not been taken.");
    throw new Refused([{ cause, remedy: t("直すか、取り消してください。", "Mend it or drop it.") }]);
  }

  async compute(name, more) {
    await this.requireAllTaken();
    const ticket = crypto.randomUUID();
    const { stamp, path, text } = this;
    try {
      return { ...(await this.wait(name, { path, text, ticket, ...more })), ...more, ticket, stamp };
    } catch (error) {
      if (!error.problems?.[0]?.field || !this.data || !this.form) throw error;
      if (name !== "run" || more?.option) {
        throw new Refused(error.problems.map((one) => ({ ...one, field: one.field && this.input.trail(one.field) })));
      }
      this.foundLate(error.problems, stamp);
      await this.goTo(error.problems[0].field);
      throw new Refused([{ cause: t("入力に誤りがあるため、実行できません。", "The input has a fault, so it was not run."), remedy: "" }]);
    }
  }

  run = guarded(async (option = null) => {
    this.result = await this.compute("run", { option });
    if (this.isClosed) return;
    this.showView("results");
    this.screen.querySelector("h2")?.focus();
  });

  save = guarded(async (path = this.path) => {
    await this.requireAllTaken();
    const { text, path: from } = this;
    const { seen } = await ask("save", { path, text, seen: path === from ? this.seen : "" });
    await this.drafts.keeping;
    Object.assign(this, { path, seen, saved: text });
    if (path !== from) await ask("draft", { path: from, draft: null });
    await this.drafts.keep();
    history.replaceState(null, "", `#${encodeURIComponent(path)}`);
    this.refreshBar();
    this.dispatchEvent(new CustomEvent("save", { detail: { from, path } }));
  });

  async saveAs() {
    const folders = this.path.split("/");
    const suggestion = folders.pop().replace(/\.ya?ml$/i, "-2");
    const label = t("ファイル名（同じフォルダに保存します）", "File name, in the same folder");
    const refusal = t("使えない文字があります。", "It has a character that cannot be used.");
    const objection = (typed) => (/[\\/:*?"<>|]/.test(typed) ? refusal : "");
    const name = await inquireName(t("別名で保存", "Save as"), label, suggestion, objection);
    if (name) await this.save([...folders, /\.ya?ml$/i.test(name) ? name : `${name}.yaml`].join("/"));
  }
}
