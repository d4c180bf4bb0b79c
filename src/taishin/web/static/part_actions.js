// Adding, duplicating and removing a part. Each is one undo step.

import { inquireName } from "./dialog.js";
import { keyOf, valueAt } from "./keys.js";
import { t } from "./page.js";

// The first name of the form P2, P3 and so on after `name` that is not taken.
function freeName(name, taken) {
  const [, stem, digits] = String(name).match(/^(.*?)(\d*)$/);
  let number = Number(digits || 1) + 1;
  while (taken.includes(`${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}

function askName(title, suggestion, taken) {
  const objection = (name) => {
    if (taken.includes(name)) return t("同じ名前があります。", "That name is taken.");
    return /[.\s]/.test(name) ? t("名前に点と空白は使えません。", "A name cannot hold a dot or a space.") : "";
  };
  return inquireName(title, t("名前", "Name"), suggestion, objection);
}

const put = (bench, path, value) => bench.edit([[path, value]], { rebuild: true, focus: keyOf(path) });

export async function addPart(bench, { path, title, isEntry }) {
  await bench.sending;
  const holder = path.slice(0, -1);
  let own = path;
  if (isEntry && typeof path.at(-1) === "number") own = [...holder, valueAt(bench.data, holder)?.length ?? 0];
  else if (isEntry) {
    const name = await askName(t(`${title}を追加`, `Add to ${title}`), "", Object.keys(valueAt(bench.data, holder) ?? {}));
    if (!name) return;
    own = [...holder, name];
  }
  await put(bench, own, bench.form.fresh(own, bench.data));
}

export async function duplicatePart(bench, { path, title }) {
  await bench.sending;
  const holder = path.slice(0, -1);
  const siblings = valueAt(bench.data, holder);
  const copy = structuredClone(valueAt(bench.data, path));
  if (Array.isArray(siblings)) {
    const id = freeName(copy?.id ?? "", siblings.map((one) => one?.id));
    await put(bench, [...holder, siblings.length], { ...copy, id });
    return;
  }
  const taken = Object.keys(siblings);
  const name = await askName(t(`${title} を複製`, `Duplicate ${title}`), freeName(title.replace(/[.\s]/g, "-"), taken), taken);
  // The copy goes by its new name, so that the tree tells the two apart.
  if (name) await put(bench, [...holder, name], { ...copy, name: null });
}

export async function removePart(bench, part) {
  // A second click before the answer would remove the part that moved into this one's place.
  if (bench.queue.some((change) => change.rebuild)) return;
  const { rows } = bench.input.tree;
  const index = rows.findIndex((row) => row.id === part.id);
  bench.input.choose(part.parent ?? rows.slice(0, index).findLast((row) => !row.parent));
  await bench.edit(bench.form.removal(part.path, bench.data), { rebuild: true });
  bench.input.tree.focus();
}
