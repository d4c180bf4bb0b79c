// Adding, duplicating and removing a part. Each is one undo step.

import { literal } from "./form_values.js";
import { keyOf, valueAt } from "./keys.js";

// Until the form is built again, the tree's rows may stand for other parts than they show.
const isSettled = (bench) => !bench.queue.some((change) => change.rebuild && change.edits.length > 0);

const put = (bench, [path, value]) => bench.edit([[path, value]], { rebuild: true, focus: keyOf(path) });

// A new entry of a list or a map, as a copy of the entry `like`, or else of the last one.
function newEntry({ form, data }, holder, like) {
  const entries = valueAt(data, holder);
  if (form.node(holder, data).type === "object") return form.newEntry(holder, like ?? Object.keys(entries ?? {}).at(-1)).edit;
  const path = [...holder, entries?.length ?? 0];
  const fresh = form.fresh(path, data);
  return [path, like === undefined ? fresh : { ...literal(entries[like]), id: fresh.id }];
}

export async function addPart(bench, { path, isEntry }) {
  if (!isSettled(bench)) return;
  await bench.sending;
  await put(bench, isEntry ? newEntry(bench, path.slice(0, -1)) : [path, bench.form.fresh(path, bench.data)]);
}

export async function duplicatePart(bench, { path }) {
  if (!isSettled(bench)) return;
  await bench.sending;
  await put(bench, newEntry(bench, path.slice(0, -1), path.at(-1)));
}

export async function removePart(bench, part) {
  if (!isSettled(bench)) return;
  const { rows } = bench.input.tree;
  const index = rows.findIndex((row) => row.id === part.id);
  bench.input.choose(part.parent ?? rows.slice(0, index).findLast((row) => !row.parent));
  await bench.edit(bench.form.removal(part.path, bench.data), { rebuild: true });
  bench.input.tree.focus();
}
