// The matrix of members and motions, and the list of checks that its cells and the filters narrow.

import { button, h, show, t } from "./page.js";

const FULL_BAR = 1.5;
const NO_MOTION = "none";
const SEVERAL = "several";
const everything = () => ({ verdict: "", members: [], direction: null, motion: "", words: "", question: null });
const plain = (text) => text.normalize("NFKC").toLowerCase();

function bar(check) {
  const inner = h("span", { class: check.verdict });
  inner.style.width = `${(100 * Math.min(check.ratio ?? 0, FULL_BAR)) / FULL_BAR}%`;
  return h("span", { class: "bar", "aria-hidden": "true" }, inner);
}

function passes(check, { verdict, members, direction, motion, words, question }) {
  const text = plain([check.title, check.place.member, check.motion, check.reason].join(" "));
  return (
    (!verdict || verdict.split(" ").includes(check.verdict)) &&
    (members.length === 0 || members.includes(check.place.member)) &&
    (direction === null || direction === check.place.direction) &&
    (!motion || motion === (check.motion ?? NO_MOTION)) &&
    (!question || question.ids.includes(check.id)) &&
    plain(words).split(/\s+/).every((word) => text.includes(word))
  );
}

function list(label, choices, chosen, choose) {
  const options = choices.map(([value, words]) => h("option", { value, selected: value === chosen }, words));
  return h("select", { "aria-label": label, onchange: (event) => choose(event.target.value) }, options);
}

export class CheckList {
  constructor(result, open) {
    this.result = result;
    this.filter = everything();
    this.rows = result.checks.map((check) => [check, this.row(check, open)]);
    this.filters = h("div", { class: "filters" });
    this.count = h("div", { class: "count", role: "status" });
    const heads = [t("照査項目", "Check"), t("地震動", "Motion"), "", t("比", "Ratio"), t("判定", "Verdict")];
    this.body = h("tbody", {}, this.rows.map(([, row]) => row));
    this.heading = h("h3", { tabindex: "-1" }, t("照査項目（厳しい順）", "Checks, from the most severe"));
    this.element = h("section", { class: "check-list" }, this.heading, this.filters, this.count,
      h("table", { class: "checks" }, h("thead", {}, h("tr", {}, heads.map((head) => h("th", {}, head)))), this.body));
    this.matrix = this.matrixOf(result.matrix);
    this.showFilters();
  }

  row(check, open) {
    const choose = () => {
      for (const [own, row] of this.rows) row.classList.toggle("chosen", own === check);
      open(check.id);
    };
    return h("tr", {},
      h("td", {}, button(check.title, choose, { class: "link" }),
        check.verdict !== "OK" && check.reason && h("small", {}, check.reason)),
      h("td", { class: "n" }, check.motion),
      h("td", {}, bar(check)),
      h("td", { class: "n" }, check.shown),
      h("td", { class: `n ${check.verdict}` }, check.label));
  }

  matrixOf({ heads, labels, rows, note }) {
    const cell = ({ text, verdict, place }, column) => {
      if (column < labels) return h("th", { scope: "row" }, text);
      if (!place) return h("td", { class: "soft" }, text);
      const filter = { members: [place.member], direction: place.direction ?? null, motion: place.motion || NO_MOTION };
      const title = t("この欄の照査項目を表示", "List this cell's checks");
      const [main, aside] = text.split(/(?=[（(])/);
      return h("td", { class: verdict }, button([main, aside && h("small", {}, aside)], () => this.narrowTo(filter), { title }));
    };
    return [
      h("table", { class: "matrix" },
        h("thead", {}, h("tr", {}, heads.map((head) => h("th", { scope: "col" }, head)))),
        h("tbody", {}, rows.map((row) => h("tr", {}, row.map(cell))))),
      h("small", {}, note),
    ];
  }

  narrowTo(filter) {
    this.filter = { ...everything(), ...filter };
    this.showFilters();
    this.heading.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: "start" });
  }

  change(part) {
    Object.assign(this.filter, part);
    this.apply();
  }

  showFilters() {
    const { checks, members } = this.result;
    const { filter } = this;
    const verdicts = [
      ["", t("すべての判定", "Any verdict")],
      ["NG NOT_CHECKED", t("NG と未照査", "NG or not checked")],
      ...new Map(checks.map((check) => [check.verdict, check.label])),
    ];
    const motions = [...new Set(checks.map((check) => check.motion ?? NO_MOTION))].sort();
    const motionName = (motion) => (motion === NO_MOTION ? t("常時・その他", "Ordinary or other") : motion);
    const groups = new Map([["", []], ...members.map(({ name }, n) => [String(n), [name]])]);
    if (filter.members.length > 1) groups.set(SEVERAL, filter.members);
    const names = [...groups].map(([value, group]) => [value, group.join(t("、", ", ")) || t("すべての部材", "Any member")]);
    const [chosen] = [...groups].find(([, group]) => String(group) === String(filter.members));
    const search = t("語句で探す", "Search by words");
    const oninput = (event) => this.change({ words: event.target.value });
    show(this.filters,
      list(t("判定", "Verdict"), verdicts, filter.verdict, (verdict) => this.change({ verdict })),
      list(t("部材", "Member"), names, chosen, (value) => this.change({ members: groups.get(value), direction: null })),
      list(t("地震動", "Motion"), [["", t("すべての地震動", "Any motion")], ...motions.map((one) => [one, motionName(one)])],
        filter.motion, (motion) => this.change({ motion })),
      h("input", { type: "search", "aria-label": search, placeholder: search, value: filter.words, oninput }));
    this.apply();
  }

  // The count says when a failure is filtered out, so that a list of passes is not taken for the whole.
  apply() {
    const { filter, rows } = this;
    for (const [check, row] of rows) row.hidden = !passes(check, filter);
    const hidden = rows.filter(([, row]) => row.hidden).map(([check]) => check);
    const failing = hidden.filter(({ verdict }) => verdict === "NG" || verdict === "NOT_CHECKED").length;
    const shown = rows.length - hidden.length;
    show(this.count,
      h("span", {}, t(`${rows.length} 件中 ${shown} 件`, `${shown} of ${rows.length}`)),
      [filter.direction, filter.question?.label].filter(Boolean).map((words) => h("span", { class: "chip" }, words)),
      failing > 0 && h("span", { class: "hidden-failures" }, t(`ほかに NG・未照査 ${failing} 件`, `${failing} more NG or not checked`)),
      hidden.length > 0 && button(t("絞り込みを解除", "Show all"), () => this.narrowTo({}), { class: "link" }));
  }
}
