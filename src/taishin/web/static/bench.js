// One open case: its top bar and its views. It fires "change" after each answer, and "form" after a form is built.

import { Form } from "./form.js";
import { InputView } from "./input.js";
import { ask, button, guarded, h, notify, Refused, show, t } from "./page.js";
import { resultsView, studiesView } from "./views.js";

const viewNames = () => ({
  input: t("入力", "Input"),
  results: t("結果", "Results"),
  studies: t("補強・比較", "Retrofit and compare"),
  text: t("テキスト", "Text"),
});

export class Bench extends EventTarget {
  constructor({ path, text, seen }, choices, bar, screen) {
    super();
    Object.assign(this, { path, text, seen, saved: text, choices, bar, screen, view: "input", edits: [], problems: [] });
    this.input = new InputView(this);
  }

  get isDirty() {
    return this.text !== this.saved || this.edits.length > 0;
  }

  // What a result was computed from.
  get stamp() {
    return `${this.preview?.files}\n${this.text}`;
  }

  async open({ brand, language }) {
    this.mark = h("span", { id: "saved", role: "status" });
    this.status = h("span", { id: "progress", role: "status" });
    this.tabs = h("div", { role: "tablist" });
    show(this.bar, brand, h("strong", {}, this.path), this.mark, this.tabs, this.status,
      button(t("保存", "Save"), () => this.save()), button(t("実行", "Run"), () => this.run(), { class: "primary" }), language);
    await this.edit([], { rebuild: true });
  }

  async close() {
    return true;
  }

  edit(edits, { rebuild = false, focus = null } = {}) {
    this.edits.push(...edits);
    this.rebuild ||= rebuild;
    this.focus = focus ?? this.focus;
    this.again = true;
    this.screen.ariaBusy = "true";
    this.sending ??= this.send().finally(() => {
      this.sending = null;
      this.screen.ariaBusy = "false";
    });
    return this.sending;
  }

  async send() {
    try {
      while (this.again) {
        const { path, text } = this;
        this.again = false;
        const answer = await ask("preview", { path, text, edits: this.edits.splice(0) });
        if (this.text === text) this.text = answer.text;
        await this.take(answer);
      }
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      notify(error.problems);
    }
  }

  async take(preview) {
    const { data, problems } = preview;
    Object.assign(this, { preview, data, problems });
    if (data && data.kind !== this.kind) {
      const schema = await ask("schema", { kind: data.kind }).catch(() => null);
      this.form = schema && new Form(schema, this.choices, (...given) => this.edit(...given), (...given) => this.upload(...given));
      this.kind = data.kind;
    }
    if (this.rebuild && !this.again) {
      this.rebuild = false;
      this.showView(this.view);
      if (this.focus) this.goTo(this.focus);
      this.focus = null;
    }
    this.mark.textContent = this.isDirty ? t("● 未保存", "● Not saved") : t("保存済み", "Saved");
    if (this.view === "input") this.input.refresh();
    this.dispatchEvent(new Event("change"));
  }

  showView(name) {
    this.view = name;
    const tab = ([own, label]) => button(label, () => this.showView(own), { role: "tab", "aria-selected": String(own === name) });
    show(this.tabs, Object.entries(viewNames()).map(tab));
    this.screen.className = `bench view-${name}`;
    if (name === "input") return this.input.show(this.screen);
    if (name === "text") {
      const oninput = (event) => {
        this.text = event.target.value;
        this.edit([]);
      };
      return show(this.screen, h("textarea", { "aria-label": "YAML", spellcheck: "false", wrap: "off", oninput }, this.text));
    }
    const left = h("section", { id: "left" });
    const right = h("aside", { id: "right" });
    show(this.screen, left, right);
    return { results: resultsView, studies: studiesView }[name](this, left, right);
  }

  async goTo(key) {
    if (this.view !== "input") this.showView("input");
    this.input.goTo(key);
  }

  upload = guarded(async (path, file) => {
    const cause = t("ファイルが上限の 10 MB を超えています。", "The file is over the limit of 10 MB.");
    if (file.size > 10e6) throw new Refused([{ cause, remedy: "" }]);
    const { name } = await ask("upload", file, { path: this.path, name: file.name });
    await this.edit([[path, name]], { rebuild: true, focus: path.join(".") });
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

  async compute(name, more) {
    await this.edit([]);
    const ticket = crypto.randomUUID();
    const { stamp, path, text } = this;
    return { ...(await this.wait(name, { path, text, ticket, ...more })), ...more, ticket, stamp };
  }

  run = guarded(async (option = null) => {
    this.result = await this.compute("run", { option });
    this.showView("results");
    this.screen.querySelector("h2")?.focus();
  });

  save = guarded(async () => {
    await this.sending;
    const { path, text } = this;
    ({ seen: this.seen } = await ask("save", { path, text, seen: this.seen }));
    this.saved = text;
    await this.edit([]);
  });
}
