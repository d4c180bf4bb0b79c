// Plain helpers over a case's data, in which every scalar is text as the file holds it.

import { isMapping } from "./keys.js";

export const pathOf = (key) => key.split(".").map((part) => (/^\d+$/.test(part) ? Number(part) : part));
export const listOf = (value) => (Array.isArray(value) ? value : []);
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function isGiven(value) {
  if (Array.isArray(value)) return value.length > 0;
  return value != null && !/^(false|)$/i.test(value);
}

// The server reads text that opens with a bracket as YAML, and "null" as nothing, unless it is marked as words.
export function literal(value) {
  if (Array.isArray(value)) return value.map(literal);
  if (isMapping(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, literal(item)]));
  return typeof value === "string" && /^\s*([[{]|(null|~)\s*$)/i.test(value) ? { $text: value } : value;
}

export function withValue(data, path, value) {
  if (!path.length) return value;
  const [key, ...rest] = path;
  const copy = Array.isArray(data) ? [...data] : { ...data };
  copy[key] = withValue(data?.[key], rest, value);
  return copy;
}

export function freeName(stem, taken) {
  let number = 1;
  while (taken.includes(`${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}

// Cells copied from a spreadsheet, as rows. Anything else is left to the browser.
export function pastedCells(event) {
  const text = event.clipboardData.getData("text/plain").replace(/\r/g, "").replace(/\n+$/, "");
  if (!/[\t\n]/.test(text)) return null;
  event.preventDefault();
  return text.split("\n").map((line) => line.split("\t").map((cell) => cell.trim()));
}
