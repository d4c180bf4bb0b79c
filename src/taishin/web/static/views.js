// The results and the studies of an open case.

import { button, guarded, h, show, t } from "./page.js";
import { downloads, resultsView as checksView, studyView } from "./results.js";

export function resultsView(bench, left, right) {
  const { result } = bench;
  if (!result) return show(left, h("p", { class: "soft" }, t("「実行」で照査します。", "Press Run to verify the case.")));
  return show(left, checksView({ ...result, downloads: downloads(result.ticket, bench.data.name, bench.wait, true) }, right));
}

export function studiesView(bench, left) {
  const start = guarded(async () => show(left, studyView(await bench.compute("study", { study: "compare" }))));
  show(left, button(t("平成24年版と令和2年版を比べる", "Compare the H24 and R2 editions"), start));
}
