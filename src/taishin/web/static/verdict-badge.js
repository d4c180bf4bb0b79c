// The verdict of a whole case, as the start screen shows it.

import { h, t } from "./page.js";

export const VERDICTS = ["NG", "INCOMPLETE", "ERROR", "OK"];

export function verdictName(verdict) {
  const names = { NG: "NG", INCOMPLETE: t("未完了", "Incomplete"), ERROR: t("入力エラー", "Error"), OK: "OK" };
  return names[verdict] ?? verdict;
}

export function verdictBadge(verdict, cautions) {
  return [
    h("span", { class: `case-verdict tone-${verdict}` }, verdictName(verdict)),
    cautions > 0 && h("span", { class: "case-cautions" }, t(`注意 ${cautions} 件`, `Cautions: ${cautions}`)),
  ];
}
