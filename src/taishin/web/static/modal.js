// A dialog that holds the page until it is closed, and is then removed.

import { h } from "./page.js";

export function openModal(id, title, ...content) {
  const dialog = h("dialog", { id, class: "modal", "aria-label": title, onclose: () => dialog.remove() }, h("h2", {}, title), content);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export const buttonRow = (...buttons) => h("div", { class: "modal-buttons" }, buttons);

// The page's own notice lies behind a dialog, so a dialog says its refusals itself.
export function refusalText(error) {
  if (!error.problems) throw error;
  return error.problems.map((problem) => `${problem.cause} ${problem.remedy}`).join(" ");
}
