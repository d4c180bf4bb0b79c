// One open case. Its YAML text is the truth: the form sends edits to the server, which returns the new text.

import { figure } from "./figures.js";
import { Form, groupOf } from "./form.js";
import { ask, button, guarded, h, notify, Refused, show, t } from "./page.js";
import { downloads, resultsView, studyView } from "./results.js";

const tabs = () => ({
  general: t("基本", "General"), site: t("地点・地盤", "Site"), shape: t("形状", "Shape"), bars: t("材料・配筋", "Bars"), loads: t("荷重・水位", "Loads"),
  foundation: t("基礎", "Foundation"), more: t("その他", "More"), text: t("テキスト", "Text"), results: t("結果", "Results"), studies: t("比較", "Compare"),
});

export class Bench {
  constructor({ path, text, seen }, choices, bar, screen) {
    Object.assign(this, { path, text, seen, saved: text, choices, bar, screen, tab: "general", edits: [], problems: [] });
  }

  get isDirty() {
    return this.text !== this.saved || this.edits.length > 0;
  }

  // What a result was computed from.
  get stamp() {
    return `${this.files}\n${this.text}`;
  }

  async open(tools) {
    this.mark = h("span", { id: "saved", role: "status" });
    this.status = h("span", { id: "progress", role: "status" });
    show(this.bar, tools[0], h("strong", {}, this.path), this.mark, this.status,
      button(t("保存", "Save"), () => this.save(), { title: "Ctrl+S" }), button(t("別名で保存", "Save as"), () => this.saveAs()),
      button(t("実行", "Run"), () => this.run(), { class: "primary", title: "Ctrl+Enter" }), tools[1]);
    this.tabs = h("div", { role: "tablist", onkeydown: (event) => this.stepTab(event) });
    this.faults = h("div", { id: "faults", "aria-live": "polite" });
    this.left = h("section", { id: "left", role: "tabpanel" });
    this.right = h("aside", { id: "right", tabindex: "0", "aria-label": t("図と計算過程", "Drawings and working") });
    this.screen.className = "bench";
    show(this.screen, this.tabs, h("div", { id: "column" }, this.left, this.faults), this.right);
    await this.edit([], true);
  }

  // Edits that come while one is on its way are sent together, the last of each field alone.
  edit(edits, rebuild = false) {
    if (!rebuild && edits.length && String(this.edits.at(-1)?.[0]) === String(edits[0][0])) this.edits.pop();
    this.edits.push(...edits);
    this.rebuild ||= rebuild;
    this.again = true;
    this.sending ??= this.send().finally(() => (this.sending = null));
    return this.sending;
  }

  async send() {
    try {
      while (this.again) {
        const text = this.text, edits = this.edits.splice(0);
        this.again = false;
        const answer = await ask("preview", { path: this.path, text, edits });
        if (this.text === text) this.text = answer.text;
        await this.take(answer);
      }
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      notify(error.problems);
    }
  }

  async take({ data, figures, files, ground, problems, refused }) {
    Object.assign(this, { data, files, problems, refused, isDrawn: Boolean(figures), figures: figures ?? this.figures, ground });
    if (data && data.kind !== this.kind) {
      const schema = await ask("schema", { kind: data.kind }).catch(() => null);
      this.form = schema && new Form(schema, this.choices, (...given) => this.edit(...given), (...given) => this.upload(...given));
      this.kind = data.kind;
    }
    if (this.rebuild && !this.again) {
      this.rebuild = false;
      this.showTab();
    } else this.refresh();
  }

  async select(tab) {
    await this.sending;
    this.tab = tab;
    this.left.scrollTop = this.right.scrollTop = 0;
    // A value that never reached the text is gone with its field, and so is its message.
    if (this.refused) await this.edit([], true);
    else this.showTab();
  }

  async stepTab(event) {
    const names = Object.keys(tabs()), step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step) await this.select(names.at((names.indexOf(this.tab) + step) % names.length));
  }

  showTab() {
    const focused = document.activeElement, wasInTabs = this.tabs.contains(focused), near = focused.closest("[data-key]")?.dataset.key, scroll = this.left.scrollTop;
    if (!this.data || !this.form) this.tab = /results|studies/.test(this.tab) ? this.tab : "text";
    show(this.tabs, Object.entries(tabs()).map(([name, label]) => button(label, () => this.select(name), { role: "tab", "aria-selected": String(name === this.tab), tabindex: name === this.tab ? "0" : "-1" })));
    this.screen.classList.toggle("wide", this.tab === "studies");
    this.stale = h("p", { class: "banner NOT_CHECKED", id: "stale", hidden: true }, t("入力が変わりました。この結果は現在の入力のものではありません。", "The input has changed. These results no longer match it."));
    const content = { text: () => this.editor(), results: () => this.results(), studies: () => this.studies() }[this.tab]?.() ?? this.fields();
    show(this.left, this.stale, content).scrollTop = scroll;
    if (wasInTabs) this.tabs.querySelector("[aria-selected=true]").focus();
    else if (near) this.focusOn(near);
    this.refresh();
  }

  fields() {
    const fields = this.form.build(this.data, this.tab);
    const hint = this.tab === "site" && h("p", { class: "drop" }, t("ボーリングの XML、CSV、XLSX をこのページにドロップできます。", "Drop a boring's XML, CSV or XLSX on this page."));
    return [hint, fields.length ? fields : h("p", { class: "soft" }, t("この施設には、この分類の入力はありません。", "This kind has no input in this group."))];
  }

  editor() {
    const oninput = (event) => {
      this.text = event.target.value;
      this.edit([]);
    };
    return h("textarea", { "aria-label": "YAML", spellcheck: "false", wrap: "off", oninput }, this.text);
  }

  results() {
    if (this.result) return resultsView(this.result, this.right);
    show(this.right);
    return h("p", { class: "soft" }, t("「実行」で照査します。", "Press Run to verify the case."));
  }

  studies() {
    const start = (study) => guarded(async () => {
      this.study = await this.compute("study", { study });
      this.showTab();
    });
    const options = Object.keys(this.data?.retrofits ?? {});
    return [
      h("div", { class: "downloads" }, button(t("平成24年版と令和2年版を比べる", "Compare the H24 and R2 editions"), start("compare")),
        button(t("補強案を比べる", "Compare the retrofit options"), start("retrofit")), button(t("感度と余裕度", "Sensitivity and margin"), start("sensitivity")),
        options.map((option) => button(t(`補強案 ${option} を照査`, `Run with ${option}`), () => this.run(option)))),
      this.study && [this.study.downloads, studyView(this.study)],
    ];
  }

  nearest(key) {
    for (let parts = (key ?? "").split("."); parts.length; parts.pop()) {
      const found = this.left.querySelector(`[data-key="${CSS.escape(parts.join("."))}"]`);
      if (found) return found;
    }
    return null;
  }

  focusOn(key) {
    const found = this.nearest(key);
    (found?.querySelector("input, select") ?? found?.querySelector("button") ?? found)?.focus();
  }

  refresh() {
    this.mark.textContent = this.isDirty ? t("● 未保存", "● Not saved") : t("保存済み", "Saved");
    const shown = { results: this.result, studies: this.study }[this.tab];
    if (this.stale) this.stale.hidden = !shown || shown.stamp === this.stamp;
    this.tabs.children[8]?.classList.toggle("stale", Boolean(this.result) && this.result.stamp !== this.stamp);
    this.showProblems();
    if (/results|studies/.test(this.tab)) return;
    const { ground } = this, scroll = this.right.scrollTop, isOld = this.tab !== "site" && !this.isDrawn;
    const ofGround = ground && [h("p", { id: "ground" }, h("b", {}, ground.line)), figure(ground.figure), ground.notes.map((note) => h("p", { class: "soft" }, note))];
    const wanted = { bars: /^(断面|Section) /, foundation: /基礎と地盤|foundation and ground/ }[this.tab];
    const figures = (this.figures ?? []).toSorted((a, b) => Number(wanted?.test(b.title) ?? 0) - Number(wanted?.test(a.title) ?? 0));
    const old = isOld && h("p", { class: "banner NOT_CHECKED" }, t("入力に誤りがあるため、図は更新されていません。", "The drawing waits until the input is mended."));
    show(this.right, old, this.tab === "site" ? ofGround : this.drawings(figures)).scrollTop = scroll;
  }

  // An edit changes few of a large case's drawings, so the others are kept.
  drawings(figures) {
    const before = this.drawn ?? new Map();
    this.drawn = new Map(figures.map((one) => [JSON.stringify(one), one]).map(([key, one]) => [key, before.get(key) ?? figure(one)]));
    return [...this.drawn.values()];
  }

  showProblems() {
    for (const old of this.left.querySelectorAll(".fault")) old.remove();
    for (const old of this.left.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
    const lines = this.problems.map((problem) => {
      const group = problem.field && this.form && this.data ? groupOf(problem.field.split(".")) : "text", words = `${problem.cause} ${problem.remedy}`;
      const field = group === this.tab && this.nearest(problem.field);
      if (field) {
        field.setAttribute("aria-invalid", "true");
        const note = h("p", { class: "fault" }, words);
        if (field.matches("fieldset")) field.firstChild.after(note);
        else (field.closest(".row, .sheet") ?? field).after(note);
      }
      const place = [problem.file?.split(/[\\/]/).pop(), problem.line].filter(Boolean).join(":");
      return button(`${[place, problem.field].filter(Boolean).join(" ")}: ${field ? problem.cause : words}`, () => this.goTo(group, problem), { class: "link" });
    });
    show(this.faults, lines);
  }

  async goTo(group, { field, line }) {
    if (group !== this.tab) await this.select(group);
    if (group !== "text") return this.focusOn(field);
    const editor = this.left.querySelector("textarea"), at = this.text.split("\n").slice(0, line - 1).join("\n").length + 1;
    editor.setSelectionRange(at, at);
    editor.focus();
  }

  upload = guarded(async (path, file) => {
    if (file.size > 10e6) throw new Refused([{ cause: t("ファイルが上限の 10 MB を超えています。", "The file is over the limit of 10 MB."), remedy: "" }]);
    const { name } = await ask("upload", file, { path: this.path, name: file.name });
    this.tab = groupOf(path);
    await this.edit([[path, name]], true);
  });

  // A long request, with its progress and a way to cancel it.
  wait = async (name, body) => {
    if (this.isBusy) throw new Refused([{ cause: t("計算中です。", "A calculation is running."), remedy: t("終わるのを待つか、中止してください。", "Wait for it, or cancel it.") }]);
    const meter = h("progress", { value: 0, "aria-label": t("進み具合", "Progress") }), words = h("span", {}, t("計算中…", "Working…"));
    show(this.status, words, meter, button(t("中止", "Cancel"), guarded(() => ask("cancel"))));
    const timer = setInterval(async () => {
      const { what, done, count } = await ask("progress").catch(() => ({}));
      meter.value = what ? done / count : meter.value;
      words.textContent = what ? `${what} ${done}/${count}` : words.textContent;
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
    await this.sending;
    if (this.refused) throw new Refused(this.problems);
    await this.edit([]);
    const ticket = crypto.randomUUID(), { stamp, path, text } = this;
    try {
      const answer = await this.wait(name, { path, text, ticket, ...more });
      return { ...answer, ...more, ticket, stamp, downloads: downloads(ticket, this.data.name ?? "report", this.wait, name === "run") };
    } catch (error) {
      if (error.problems?.[0]?.field) {
        this.problems = error.problems;
        this.showProblems();
      }
      throw error;
    }
  }

  run = guarded(async (option = null) => {
    this.result = await this.compute("run", { option });
    await this.select("results");
    this.left.querySelector("h2").focus();
  });

  save = guarded(async (path = this.path) => {
    await this.sending;
    const { text } = this;
    ({ seen: this.seen } = await ask("save", { path, text, seen: path === this.path ? this.seen : "" }));
    Object.assign(this, { path, saved: text });
    this.bar.querySelector("strong").textContent = path;
    history.replaceState(null, "", `#${encodeURIComponent(path)}`);
    this.refresh();
  });

  saveAs() {
    const parts = this.path.split("/"), name = prompt(t("ファイル名（同じフォルダ）", "File name, in the same folder"), parts.pop().replace(/\.ya?ml$/i, "-2.yaml"));
    if (name) this.save([...parts, /\.ya?ml$/i.test(name) ? name : `${name}.yaml`].join("/"));
  }
}
