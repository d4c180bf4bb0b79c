// A path is a list of names and indices into a case's data. Its key is the same, joined by dots.

export const keyOf = (path) => path.join(".");
export const valueAt = (data, path) => path.reduce((held, step) => held?.[step], data);
export const isMapping = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
export const isWithin = (key, outer) => outer === "" || key === outer || key.startsWith(`${outer}.`);

// The page keeps this record itself, and no form shows it.
export const RECORD = "from_example";
export const isEditedInStudies = (key) => /^(retrofits|uncertain)(\.|$)/.test(key);

// The key itself, and then each key that holds it.
export function outward(key) {
  const steps = key.split(".");
  return steps.map((_, dropped) => keyOf(steps.slice(0, steps.length - dropped)));
}
