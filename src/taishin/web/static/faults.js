// The faults of a case in words: as a list, and beside their fields.

import { keyOf } from "./keys.js";
import { button, h, t } from "./page.js";

const fileName = (path) => path?.split(/[\\/]/).pop();

function typedWords(value) {
  return value && typeof value === "object" ? Object.values(value).map(typedWords).join(" ") : (value ?? "");
}

function placeOf(bench, { field, file, line }) {
  const isInCase = !file || fileName(file) === fileName(bench.path);
  const hasForm = field && bench.form && bench.data;
  const words = [hasForm && bench.input.trail(field), !isInCase && fileName(file)];
  if (line && (!isInCase || !hasForm || bench.view === "text")) words.push(t(`${line} 行目`, `line ${line}`));
  return words.filter(Boolean).join(" ");
}

function wordsOf(bench, problem) {
  const typed = typedWords(problem.value) || t("削除", "removal");
  const refusal = problem.isRefused && t(`「${typed}」は反映されていません。`, `“${typed}” has not been taken.`);
  return [refusal, bench.inWords(`${problem.cause} ${problem.remedy}`, problem.field)].filter(Boolean).join(" ");
}

export function faultList(bench) {
  const words = (problem) => [h("b", {}, placeOf(bench, problem)), " ", wordsOf(bench, problem)];
  const line = (problem) => h("li", {},
    button(words(problem), () => bench.goToProblem(problem), { class: "link" }),
    problem.isRefused && button(t("この入力を取り消す", "Drop this value"), () => bench.dropRefused(problem.path)));
  const count = bench.problems.length;
  const heading = h("h3", {}, t(`入力の誤り ${count} 件`, `Faults in the input: ${count}`));
  return count > 0 && [heading, h("ul", {}, bench.problems.map(line))];
}

// `find` gives the element of a key in the form.
export function markFields(bench, form, problems, find) {
  for (const old of form.querySelectorAll(".fault")) old.remove();
  for (const old of form.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  for (const problem of problems) {
    const field = find(problem.field);
    const note = h("p", { class: "fault" }, wordsOf(bench, problem));
    field?.setAttribute("aria-invalid", "true");
    if (!field) form.querySelector("header").append(note);
    else if (field.matches("fieldset")) field.firstChild.after(note);
    else (field.closest(".row, .sheet") ?? field).after(note);
  }
}

// A form is built from the text, which lacks the values that were refused.
export function putBackRefused(form, refused) {
  for (const { path, value } of refused) {
    const control = form.querySelector(`input[data-key="${CSS.escape(keyOf(path))}"]`);
    if (control) control.value = typedWords(value);
  }
}
