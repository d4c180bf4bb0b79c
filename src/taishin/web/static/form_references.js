// The edits that keep a case whole when something that it refers to is renamed or removed.

import { namesInputs } from "./form_schema.js";
import { isWithin, keyOf, valueAt } from "./keys.js";

// The paths of the values that name an entry of the collection `picks`.
export function usersOf(form, picks, name, data) {
  return [...form.walk(data)].filter(({ node, value }) => node.picks === picks && value === name).map(({ path }) => path);
}

// Uncertain inputs and retrofits name inputs by dotted keys. `moved` gives each key's successor, or null if it has none.
function followKeys(form, data, moved) {
  const edits = [];
  for (const { path, node, value } of form.walk(data)) {
    if (node.editor === "input" && value && moved(value) !== value) edits.push([path, moved(value)]);
    if (!namesInputs(node) || !value) continue;
    // In this order, no key is given while another entry still has it.
    const keys = Object.keys(value).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    for (const key of keys.filter((own) => moved(own) !== own)) {
      edits.push([[...path, key], moved(key) && { $key: moved(key) }]);
    }
  }
  return edits;
}

export function renaming(form, path, name, data) {
  const [before, after] = [keyOf(path), keyOf([...path.slice(0, -1), name])];
  const users = path.length === 2 ? usersOf(form, path[0], path[1], data) : [];
  const moved = (key) => (isWithin(key, before) ? after + key.slice(before.length) : key);
  return [...users.map((user) => [user, name]), ...followKeys(form, data, moved), [path, { $key: name }]];
}

export function removal(form, path, data) {
  const outer = path.slice(0, -1);
  const siblings = valueAt(data, outer);
  const moved = (key) => {
    if (isWithin(key, keyOf(path))) return null;
    if (!Array.isArray(siblings) || !key.startsWith(`${keyOf(outer)}.`)) return key;
    const parts = key.split(".");
    if (Number(parts[outer.length]) > path.at(-1)) parts[outer.length] -= 1;
    return parts.join(".");
  };
  // An optional list is absent once it is empty, since some may not be empty.
  const isLast = Array.isArray(siblings) && siblings.length === 1 && typeof outer.at(-1) === "string";
  return [...followKeys(form, data, moved), [isLast ? outer : path, null]];
}
