// The values that are still the example's: their marks in the form, their counts on the tree, and their confirmation.

import { choiceFor, choicesOf } from "./form_schema.js";
import { pathOf } from "./form_values.js";
import { outward, valueAt } from "./keys.js";
import { buttonRow, openModal } from "./modal.js";
import { button, h, show, t } from "./page.js";

// A frame's grid is one `.held` element for all its members.
const CONTROLS = ":is(input, select, textarea, .held)[data-key]";

// By dotted key, the mark that confirms a value. An example's file has none, and can only be replaced.
const unreviewed = (bench) => bench.preview?.unreviewed ?? {};

async function confirmValues(bench, keys, focus = null) {
  await bench.sending;
  const marks = keys.map((key) => unreviewed(bench)[key]).filter(Boolean);
  if (!marks.length) return;
  const reviewed = [bench.data.from_example.reviewed ?? "", ...marks].join(" ").trim();
  await bench.edit([[["from_example", "reviewed"], reviewed]], { rebuild: true, focus });
}

// Sort the keys under the nearest of `holders` that is, or lies above, each. The root's key is empty.
function groupByHolder(keys, holders) {
  const groups = new Map();
  for (const key of keys) {
    const holder = outward(key).find((own) => holders.has(own)) ?? "";
    groups.set(holder, [...(groups.get(holder) ?? []), key]);
  }
  return groups;
}

function valueInWords({ form, data }, path) {
  const value = valueAt(data, path);
  const node = form.node(path, data) ?? {};
  const choice = new Map(choicesOf(node) || []).get(choiceFor(node, value));
  return choice ?? data.sections?.[value]?.name ?? `${value} ${node.unit ?? ""}`;
}

function listAll(bench) {
  const list = h("div", { class: "review-list" });
  function line(key) {
    const go = () => {
      dialog.close();
      bench.goTo(key);
    };
    const confirmOne = async () => {
      await confirmValues(bench, [key]);
      draw();
    };
    const action = unreviewed(bench)[key] ? button(t("確認", "Keep"), confirmOne) : t("差し替えが必要", "To be replaced");
    return h("tr", {},
      h("td", {}, button(bench.form.trail(key, bench.data), go, { class: "link" })),
      h("td", {}, valueInWords(bench, pathOf(key))),
      h("td", {}, action));
  }
  const draw = () => show(list, h("table", {}, Object.keys(unreviewed(bench)).map(line)));
  draw();
  const dialog = openModal("review", t("例題のままの値", "Values that are still the example's"), list,
    buttonRow(button(t("閉じる", "Close"), () => dialog.close())));
}

// The strip stays while any value is unreviewed, so that the form does not jump under the cursor.
function strip(bench, here, total) {
  const confirmable = here.filter((key) => unreviewed(bench)[key]);
  const words = here.length
    ? t(`黄色の ${here.length} 個は例題のまま`, `Still the example's, in yellow: ${here.length}.`)
    : t("ここに例題の値はありません", "No value here is the example's.");
  return h("div", { id: "review-strip", class: here.length ? "pending" : "" },
    h("span", {}, words),
    button(t(`全体で ${total} 個`, `${total} in all`), () => listAll(bench), { class: "link" }),
    button(t("まとめて確認", "Confirm these"), () => confirmValues(bench, confirmable), {
      disabled: !confirmable.length,
      title: t("この画面の黄色の値が、この施設でも正しいことを記録します。", "Record that the yellow values here are right for this facility too."),
    }));
}

function markControl(bench, control, byControl) {
  control.classList.add("unreviewed");
  // Nothing may be confirmed unseen.
  control.closest("details")?.setAttribute("open", "");
  control.closest("tr.more")?.removeAttribute("hidden");
  const row = control.closest(".row");
  const label = row?.querySelector(":scope > label");
  if (!label || row.querySelector(".review-confirm")) return;
  const keys = [...row.querySelectorAll(CONTROLS)].flatMap((own) => byControl.get(own.dataset.key) ?? []);
  if (!keys.some((key) => unreviewed(bench)[key])) return;
  const title = t("例題の値のままでよいことを確認する", "Confirm that the example's value is right");
  const onclick = () => confirmValues(bench, keys, control.dataset.key);
  label.after(button(t("確認", "Keep"), onclick, { class: "review-confirm", title, tabindex: -1 }));
}

// A folded row also counts the parts that it hides.
function countOnTree(bench, keys) {
  const { parts } = bench.input;
  const byPart = Map.groupBy(keys, (key) => parts.holding(key).key);
  const ownKeys = (part) => byPart.get(part.key) ?? [];
  const allKeys = (part) => [...ownKeys(part), ...part.children.flatMap(allKeys)];
  for (const row of document.querySelectorAll("#tree [data-id]")) {
    const part = parts.byId(row.dataset.id);
    const count = new Set(row.ariaExpanded === "false" ? allKeys(part) : ownKeys(part)).size;
    const title = t(`例題のままの値が ${count} 個`, `Values that are still the example's: ${count}`);
    if (count > 0) row.append(h("span", { class: "review-count", title, "data-count": count }));
  }
}

function mark(bench) {
  for (const old of document.querySelectorAll("#review-strip, .review-count, .review-confirm")) old.remove();
  for (const old of document.querySelectorAll(".unreviewed")) old.classList.remove("unreviewed");
  const keys = Object.keys(unreviewed(bench));
  const form = document.getElementById("form");
  if (!form || !keys.length) return;

  countOnTree(bench, keys);
  const controls = new Map([...form.querySelectorAll(CONTROLS)].map((control) => [control.dataset.key, control]));
  const byControl = groupByHolder(keys, controls);
  byControl.delete("");
  for (const key of byControl.keys()) markControl(bench, controls.get(key), byControl);
  form.querySelector("header").after(strip(bench, [...byControl.values()].flat(), keys.length));
}

export function watchExampleValues(bench) {
  for (const name of ["change", "form"]) bench.addEventListener(name, () => mark(bench));
}
