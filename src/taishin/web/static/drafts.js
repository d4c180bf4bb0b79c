// Unsaved work is kept in a draft beside the case file, and offered when the case is opened again.

import { inquire } from "./dialog.js";
import { ask, h, notify, Refused, t } from "./page.js";

export class DraftKeeper {
  // What the server holds, as it was sent.
  kept = "null";

  constructor(bench) {
    this.bench = bench;
  }

  get draft() {
    const { isDirty, work, seen } = this.bench;
    return isDirty ? { ...work, seen } : null;
  }

  get isKept() {
    return JSON.stringify(this.draft) === this.kept;
  }

  // Requests go one at a time, so that an older draft never lands on a newer one.
  keep() {
    this.keeping ??= this.catchUp().finally(() => (this.keeping = null));
    return this.keeping;
  }

  async catchUp() {
    try {
      while (!this.isKept) {
        const { draft } = this;
        await ask("draft", { path: this.bench.path, draft });
        this.kept = JSON.stringify(draft);
        this.hasFailed = false;
      }
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const cause = t("作業中の内容を自動で控えられません。", "The unsaved work cannot be kept as a draft.");
      if (!this.hasFailed) notify([{ cause, remedy: "" }, ...error.problems]);
      this.hasFailed = true;
    }
  }

  // The page is closing, so the request must outlive it.
  keepAtOnce() {
    if (!this.isKept) ask("draft", { path: this.bench.path, draft: this.draft }, {}, { keepalive: true }).catch(() => null);
  }

  async offer(draft) {
    const { bench } = this;
    const when = new Date(draft.time * 1000).toLocaleString(t("ja", "en-GB"), { dateStyle: "long", timeStyle: "short" });
    const changed = t(
      "その後、ファイルは他で変更されています。復元した内容は、上書きを避けるため別名で保存してください。",
      "The file has been changed since. To keep both, the restored work can be saved only under another name.",
    );
    const answer = await inquire(t("保存されていない作業があります", "There is unsaved work"), [
      h("p", {}, t(`${when} の入力が、保存されないまま残っています。`, `What was entered on ${when} was never saved.`)),
      draft.seen !== bench.seen && h("p", { class: "banner NOT_CHECKED" }, changed),
    ], { restore: t("復元する", "Restore it"), discard: t("破棄してファイルを開く", "Discard it and open the file") });
    this.kept = "";
    if (answer !== "discard") bench.seen = draft.seen;
    await bench.restore(draft);
    // Redo still brings back a draft that was discarded by mistake.
    if (answer === "discard") await bench.undo();
  }
}
