// Choosing a retrofit measure, or any input by its words.

import { keyOf } from "./keys.js";
import { buttonRow, openModal } from "./modal.js";
import { button, h, show, t } from "./page.js";
import { pathOf } from "./study-changes.js";

const plain = (text) => text.normalize("NFKC").toLowerCase();

export const inputName = ({ place, title }) => [place, title].filter(Boolean).join(" › ");

// The server's offers, with their places named as the forms name them, and without what the chosen types do not use.
export function namedOffers({ measures, inputs, editions }, { form, data }) {
  const trail = (path) => (path.length > 0 ? form.trail(keyOf(path), data) : "");
  const applies = (key) => pathOf(key, data).every((_, n, path) => form.applies(path.slice(0, n + 1), data));
  const input = (one) => {
    const path = pathOf(one.key, data);
    return { ...one, place: trail(path.slice(0, -1)), title: form.titleOf(path, data) };
  };
  const place = (one) => ({ ...one, title: [form.trail(one.key, data), one.side].filter(Boolean).join(": ") });
  return {
    editions,
    inputs: inputs.filter(({ key }) => applies(key)).map(input),
    measures: measures.map((one) => ({ ...one, places: one.places.map(place) })),
  };
}

// `content` gets the function that closes the dialog with the choice. It resolves to null if there is none.
function choose(title, content) {
  return new Promise((resolve) => {
    const finish = (choice) => {
      dialog.close();
      resolve(choice);
    };
    const dialog = openModal("chooser", title, content(finish), buttonRow(button(t("キャンセル", "Cancel"), () => finish(null))));
    dialog.addEventListener("cancel", () => resolve(null));
  });
}

export function chooseInput(title, inputs) {
  return choose(title, (finish) => {
    const found = h("div", { class: "choices" });
    const label = t("入力の名前で探す（例: 門柱 コンクリート）", "Search by name, such as: post concrete");
    const search = h("input", { type: "search", "aria-label": label, placeholder: label, oninput: () => list() });
    const unstated = h("input", { type: "checkbox", onchange: () => list() });
    const row = (input) => button([h("span", {}, input.title), h("small", {}, input.value)], () => finish(input),
      { "aria-label": inputName(input) });
    const list = () => {
      const words = plain(search.value).split(/\s+/);
      const matches = (input) => words.every((word) => plain(`${inputName(input)} ${input.value}`).includes(word));
      const listed = inputs.filter((input) => (unstated.checked || search.value || input.value) && matches(input));
      const group = (place) => [h("h3", {}, place || t("全体", "General")), listed.filter((one) => one.place === place).map(row)];
      const none = h("p", { class: "soft" }, t("該当する入力はありません。", "No input matches."));
      show(found, listed.length > 0 ? [...new Set(listed.map(({ place }) => place))].map(group) : none);
    };
    list();
    return [h("div", { class: "search" }, search, h("label", {}, unstated, t("空欄の入力も表示", "Show blank inputs too"))), found];
  });
}

// Resolves to a title, with either the settings of a measure or the key of an input.
export async function chooseMeasure({ measures, inputs }, taken) {
  const anyInput = t("任意の入力を変更", "Change any input");
  const choice = await choose(t("補強工法と箇所を選ぶ", "Choose a measure and its place"), (finish) => {
    const isTaken = ({ settings }) => Object.keys(settings).some((key) => taken.includes(key));
    const measure = ({ title, effect, places }) => [
      h("h3", {}, title, h("small", {}, effect)),
      h("div", { class: "places" }, places.map((place) => button(place.title, () => finish({ title, settings: place.settings }),
        { "aria-label": `${title}: ${place.title}`, disabled: isTaken(place) }))),
    ];
    const other = t("部材の増厚、配筋や材料の変更、荷重の軽減など。", "Thicker members, other bars or materials, lighter loads and so on.");
    return h("div", { class: "choices" }, measures.map(measure), h("h3", {}, t("その他", "Other"), h("small", {}, other)),
      h("div", { class: "places" }, button(anyInput, () => finish(anyInput))));
  });
  if (choice !== anyInput) return choice;
  const input = await chooseInput(anyInput, inputs.filter(({ key }) => !taken.includes(key)));
  return input && { title: t(`${input.title}の変更`, `Changed ${input.title}`), key: input.key };
}
