// The uncertain inputs of a sensitivity study, each with the two ends of its range.

import { button, guarded, h, Refused, t } from "./page.js";
import { chooseInput, inputName } from "./study-picker.js";

export class UncertainInputs {
  constructor(studies) {
    this.studies = studies;
    this.bench = studies.bench;
    // A range goes into the case once it has both ends. Until then it is held here.
    this.unfinished = new Map();
    this.margin = false;
  }

  get written() {
    return this.bench.data.uncertain ?? {};
  }

  get ranges() {
    return new Map([...Object.entries(this.written), ...this.unfinished]);
  }

  removal(key) {
    const isLast = Object.keys(this.written).every((own) => own === key);
    return [[isLast ? ["uncertain"] : ["uncertain", key], null]];
  }

  row(key, range) {
    const { bench, studies } = this;
    const known = studies.offers.inputs.find((input) => input.key === key);
    const name = known ? inputName(known) : bench.form.trail(key, bench.data);
    const ends = [range?.[0] ?? "", range?.[1] ?? ""];
    const end = (n, words) => {
      if (typeof ends[n] === "object") return h("span", { class: "soft" }, t("テキストで指定", "given in the text"));
      const oninput = (event) => {
        ends[n] = event.target.value.trim();
        const isWhole = !ends.includes("");
        if (isWhole) this.unfinished.delete(key);
        else this.unfinished.set(key, ends);
        studies.edit(isWhole ? [[["uncertain", key], [...ends]]] : this.removal(key));
      };
      const shared = { id: `uncertain-${key}-${n}`, "aria-label": `${name} ${words}`, oninput };
      const choices = Object.entries(known?.choices ?? {});
      if (choices.length === 0) return h("input", { ...shared, value: ends[n], autocomplete: "off" });
      const all = new Map([["", ""], [ends[n], ends[n]], ...choices]);
      return h("select", shared, [...all].map(([value, label]) => h("option", { value, selected: value === ends[n] }, label)));
    };
    const remove = () => {
      this.unfinished.delete(key);
      studies.edit(this.removal(key), { rebuild: true });
    };
    return h("tr", {},
      h("td", {}, name),
      h("td", {}, known?.value),
      h("td", {}, end(0, t("下限", "low end"))),
      h("td", {}, end(1, t("上限", "high end"))),
      h("td", {}, known?.unit),
      h("td", {}, button(t("外す", "Remove"), remove, { "aria-label": t(`${name} を外す`, `Remove ${name}`) })));
  }

  add = guarded(async () => {
    const free = this.studies.offers.inputs.filter((one) => one.is_single && !this.ranges.has(one.key));
    const input = await chooseInput(t("不確かな入力を選ぶ", "Choose an uncertain input"), free);
    if (!input) return;
    this.unfinished.set(input.key, ["", ""]);
    this.studies.render(`uncertain-${input.key}-0`);
  });

  start = guarded(async () => {
    await this.bench.sending;
    if (this.unfinished.size > 0) {
      const cause = t("範囲の端が空欄の入力があります。", "A range lacks one of its ends.");
      throw new Refused([{ cause, remedy: t("下限と上限を入力するか、その行を外してください。", "Give both, or remove its row.") }]);
    }
    if (this.ranges.size === 0 && !this.margin) {
      const cause = t("調べるものがありません。", "There is nothing to study.");
      throw new Refused([{ cause, remedy: t("不確かな入力を追加するか、余裕度を選んでください。", "Add an uncertain input, or ask for the margin.") }]);
    }
    await this.studies.start("sensitivity", { margin: this.margin });
  });

  build() {
    const heads = [t("入力", "Input"), t("現在の値", "As given"), t("下限", "Low end"), t("上限", "High end"), t("単位", "Unit"), ""];
    const rows = [...this.ranges].map(([key, range]) => this.row(key, range));
    const onchange = (event) => {
      this.margin = event.target.checked;
    };
    const margin = t(
      "余裕度も求める（設計地震動の何倍まで照査を満たすか。約 30 回計算します）",
      "Find the margin too: the multiple of the design motions up to which it passes. This takes some 30 runs",
    );
    return [
      rows.length > 0 && h("table", { class: "grid ranges" }, h("tr", {}, heads.map((head) => h("th", {}, head))), rows),
      h("p", {}, button(t("+ 不確かな入力を追加", "+ Add an uncertain input"), this.add)),
      h("p", {}, h("label", {}, h("input", { type: "checkbox", checked: this.margin, onchange }), margin)),
      h("p", {}, button(t("感度解析を実行", "Run the study"), this.start, { class: "usual" })),
    ];
  }
}
