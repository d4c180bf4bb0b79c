// One retrofit option: the forms of its measures, and the drawings that they change.

import { figure } from "./figures.js";
import { Form } from "./form.js";
import { literal } from "./form_values.js";
import { isWithin, valueAt } from "./keys.js";
import { ask, button, guarded, h, Refused, show, t } from "./page.js";
import { bareKey, isAppended, pathOf } from "./study-changes.js";
import { chooseMeasure } from "./study-picker.js";

const isSingle = (value) => value === null || typeof value !== "object";
const row = (id, label, more) => h("div", { class: "option-row" }, h("label", { for: id }, label), h("input", { id, ...more }));

export class OptionEditor {
  // `studies` is the view that holds it, and `changes` the option.
  constructor(studies, changes) {
    this.studies = studies;
    this.bench = studies.bench;
    this.changes = changes;
    this.problems = [];
    this.faults = h("div", { class: "option-faults", role: "status" });
    this.drawing = h("div", { class: "option-drawing" });
    this.fields = h("section", { class: "option-form" });
    // A new view detaches the form, which then forgets how far it was scrolled.
    this.fields.addEventListener("scroll", () => {
      this.scroll = this.fields.scrollTop;
    });
    const centre = h("section", { class: "option-centre" }, this.faults, this.drawing);
    this.element = h("div", { class: "option" }, centre, this.fields);
  }

  build() {
    const { bench, changes, studies } = this;
    const { data } = changes;
    const edit = (edits, options) => studies.edit(changes.written(edits), options);
    const upload = guarded(async (path, file) => {
      const { name } = await ask("upload", file, { path: bench.path, name: file.name });
      await edit([[path, name]], { rebuild: true });
    });
    this.form = new Form(bench.form.schema, edit, upload);
    this.form.data = data;
    show(this.fields,
      this.head(),
      changes.keys.map((key) => this.measure(key, data)),
      h("p", {}, button(t("+ この案に工法を追加", "+ Add a measure to this option"), guarded(() => this.addMeasure()))),
      changes.option && this.search(data),
      h("p", { class: "actions" },
        button(t("現況と比べる", "Compare with the existing"), () => studies.start("retrofit"), { class: "usual" }),
        button(t("この案を詳しく照査", "Verify it in full"), () => studies.verify(changes)),
        button(t("この案を削除", "Remove the option"), () => studies.removeOption(changes))));
    this.refresh();
    return this.element;
  }

  head() {
    const { changes, studies } = this;
    const rename = guarded((event) => studies.renameOption(changes, event.target.value.trim()));
    const describe = (event) => studies.edit([[[...changes.path, "note"], literal(event.target.value)]]);
    return [
      row("option-name", t("案の名前", "Name"), { value: studies.titleOf(changes.name), maxlength: 40, onchange: rename }),
      changes.option && row("option-note", t("説明", "Description"), { value: changes.option.note, oninput: describe }),
    ];
  }

  measure(key, data) {
    const { changes, form, studies } = this;
    const path = pathOf(key, data);
    const title = form.trail(bareKey(key), data) + (isAppended(key) ? t("（追加する分）", " (those added)") : "");
    const remove = () => {
      changes.unwritten = changes.unwritten.filter((own) => own !== key);
      studies.edit(changes.removed(key), { rebuild: true });
    };
    const today = !isAppended(key) && studies.offers.inputs.find((input) => input.key === key)?.value;
    const searched = changes.option?.least?.key;
    const isSearched = searched && isWithin(searched, key);
    const amount = isSearched && form.titleOf(pathOf(searched, data), data);
    return h("section", { class: "measure", "data-key": bareKey(key) },
      h("h3", {}, h("span", {}, title),
        button(t("外す", "Remove"), remove, { "aria-label": t(`${title} を外す`, `Remove ${title}`) })),
      today && h("small", {}, t(`現況: ${today}`, `As it stands: ${today}`)),
      isSearched && h("p", { class: "note" }, t(`${amount}は、下の「試す値」で決まります。`, `${amount} is set by the search below.`)),
      key !== searched && form.part(data, path, { without: searched ? [searched] : [] }));
  }

  async addMeasure() {
    const choice = await chooseMeasure(this.studies.offers, this.changes.keys);
    if (choice) await this.studies.addTo(this.changes, choice);
  }

  // The single values of the option, one of which a search can vary.
  amounts(data) {
    const keys = this.changes.keys.filter((key) => !isAppended(key)).flatMap((key) => {
      const value = valueAt(data, pathOf(key, data));
      if (isSingle(value)) return [key];
      if (Array.isArray(value)) return [];
      return Object.keys(value).filter((name) => isSingle(value[name])).map((name) => `${key}.${name}`);
    });
    return [...new Set([...keys, this.changes.option.least?.key])].filter(Boolean);
  }

  search(data) {
    const { changes, form, studies } = this;
    const { least } = changes.option;
    const path = [...changes.path, "least"];
    const amounts = this.amounts(data);
    // The amount that is no longer searched keeps the first of its values, if it has none of its own.
    const released = () => (least && valueAt(data, pathOf(least.key, data)) == null
      ? changes.written([[pathOf(least.key, data), least.values?.[0]]]) : []);
    const onchange = ({ target: { value: key } }) => {
      const search = key ? { key, values: [valueAt(changes.data, pathOf(key, data))] } : null;
      studies.edit([...released(), [path, search]], { rebuild: true, focus: key ? "option-values" : "option-amount" });
    };
    const oninput = (event) => {
      const values = event.target.value.split(/[,、，]/).map((one) => one.trim()).filter(Boolean);
      if (values.length > 0) studies.edit([[[...path, "values"], values]]);
    };
    const holderOf = (key) => key.split(".").slice(0, -1).join(".");
    const choice = (key) => h("option", { value: key, selected: key === least?.key }, form.titleOf(pathOf(key, data), data));
    const within = (holder) => amounts.filter((key) => holderOf(key) === holder);
    const group = (holder) => h("optgroup", { label: form.trail(holder, data) }, within(holder).map(choice));
    const choices = [...new Set(amounts.map(holderOf))].map(group);
    const hint = t("少ない順に「、」で区切ります。全体が OK になるまで順に試します。", "From the least, between commas. They are tried until all passes.");
    return amounts.length > 0 && h("section", { class: "measure" },
      h("h3", {}, t("照査を満たす最小の量を探す", "Search for the least amount that passes")),
      h("div", { class: "option-row" }, h("label", { for: "option-amount" }, t("変える量", "Amount")),
        h("select", { id: "option-amount", onchange }, h("option", { value: "" }, t("探さない", "No search")), choices)),
      least && [
        row("option-values", t("試す値", "Values"), { value: [least.values].flat().join(t("、", ", ")), oninput }),
        h("small", {}, hint),
      ]);
  }

  // One request is on its way at a time, and the last edit is always drawn.
  async refresh() {
    this.form.data = this.changes.data;
    this.showProblems();
    if (this.isDrawing) return;
    this.isDrawing = true;
    this.drawing.ariaBusy = "true";
    try {
      while (this.drawnFrom !== this.bench.stamp) {
        const { path, text, stamp } = this.bench;
        this.take(await ask("option", { path, text, option: this.changes.option ? this.changes.name : null }));
        this.drawnFrom = stamp;
      }
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.take({ problems: error.problems });
    } finally {
      this.isDrawing = false;
      this.drawing.ariaBusy = "false";
    }
  }

  // The drawing with the most marks of what the option changes comes first, as a jacket's section does.
  mostTellingFirst(figures) {
    const keys = this.changes.keys.map(bareKey);
    const isChanged = (mark) => mark.dataset.key.split(" ").some((own) => keys.some((key) => isWithin(own, key)));
    const marks = (element) => [...element.querySelectorAll("[data-key]")].filter(isChanged).length;
    return figures.map((one) => figure(one)).sort((a, b) => marks(b) - marks(a));
  }

  take({ figures, is_changed: isChanged, problems }) {
    const unseen = t("この案の変更は図に現れません。現況の図を示します。", "The option changes no drawing. This is the structure as it stands.");
    if (figures) show(this.drawing, !isChanged && h("p", { class: "soft" }, unseen), this.mostTellingFirst(figures));
    else if (!this.drawing.firstChild) show(this.drawing, (this.bench.figures ?? []).slice(0, 1).map((one) => figure(one)));
    this.drawing.classList.toggle("outdated", !figures);
    this.problems = problems;
    this.showProblems();
  }

  showProblems() {
    const { changes, fields, form } = this;
    for (const old of fields.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
    const lines = this.problems.map(({ field, cause, remedy }) => {
      const key = changes.shownKey(field ?? "");
      const control = fields.querySelector(`[id="${CSS.escape(key)}"]`);
      control?.setAttribute("aria-invalid", "true");
      const place = key && form.trail(key, form.data);
      const words = [place && h("b", {}, `${place}: `), this.bench.inWords(`${cause} ${remedy}`, key)];
      return button(words, () => form.reveal(fields, key)?.focus(), { class: "link" });
    });
    show(this.faults, lines);
  }
}
