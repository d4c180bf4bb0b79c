// A question that must be answered before anything else is done.

import { h, t } from "./page.js";

// `answers` maps names to the buttons' words, the usual one first. It resolves to a name, or to "" after Escape.
export function inquire(title, content, answers) {
  const choice = ([name, label], index) => h("button", {
    type: index === 0 ? "submit" : "button",
    class: index === 0 && "usual",
    onclick: (event) => {
      event.preventDefault();
      dialog.close(name);
    },
  }, label);
  const buttons = h("div", { class: "answers" }, Object.entries(answers).map(choice));
  const dialog = h("dialog", { class: "inquiry", "aria-label": title }, h("form", {}, h("h2", {}, title), content, buttons));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue);
  }));
}

// Ask for a name, and resolve to it, or to null. `objection` says in words what is wrong with one, if anything is.
export async function inquireName(title, label, suggestion, objection = () => "") {
  const input = h("input", { id: "asked-name", value: suggestion, autocomplete: "off", onfocus: () => input.select() });
  const answers = { ok: "OK", cancel: t("キャンセル", "Cancel") };
  let fault = "";
  do {
    const content = [h("label", { for: "asked-name" }, label), input, h("p", { class: "fault" }, fault)];
    if ((await inquire(title, content, answers)) !== "ok") return null;
    fault = input.value.trim() ? objection(input.value.trim()) : t("名前を入力してください。", "Enter a name.");
  } while (fault);
  return input.value.trim();
}
