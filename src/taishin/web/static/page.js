// What every part of the page shares: its language, its elements and its line to the server.

const token = new URLSearchParams(location.search).get("token") ?? "";
const root = document.documentElement;
root.lang = sessionStorage.getItem("lang") ?? root.lang;

export const t = (ja, en) => (root.lang === "ja" ? ja : en);

export function switchLanguage() {
  root.lang = t("en", "ja");
  sessionStorage.setItem("lang", root.lang);
}

// Children are appended as nodes or as text, so the user's words never become markup.
export function fill(element, attributes = {}, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const h = (tag, ...rest) => fill(document.createElement(tag), ...rest);
export const button = (text, onclick, more = {}) => h("button", { type: "button", onclick, ...more }, text);
export const show = (element, ...children) => {
  element.replaceChildren();
  return fill(element, {}, children);
};

export class Refused extends Error {
  constructor(problems) {
    super("refused");
    this.problems = problems;
  }
}

export const unreachable = () => ({
  cause: t("taishin に接続できません。", "taishin does not answer."),
  remedy: t(
    "起動し直してケースを開くと、接続が切れる前までの入力を復元できます。その後の入力は、この画面にしかありません。",
    "Start it again and open the case to restore what was entered until then. Anything later is only on this screen.",
  ),
});

export async function ask(name, body = {}, query = {}, options = {}) {
  let response;
  try {
    response = await fetch(`/api/${name}?${new URLSearchParams({ lang: root.lang, ...query })}`, {
      method: "POST",
      headers: { "X-Token": token },
      body: body instanceof Blob ? body : JSON.stringify(body),
      ...options,
    });
  } catch {
    throw new Refused([unreachable()]);
  }
  const isJson = response.headers.get("content-type") === "application/json";
  if (response.ok) return isJson ? response.json() : response.blob();
  throw new Refused(isJson ? (await response.json()).problems : [{ cause: await response.text(), remedy: "" }]);
}

// Hand a file to the browser, which saves it where its downloads go.
export function saveFile(blob, name) {
  const url = URL.createObjectURL(blob);
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function notify(problems) {
  const lines = problems.map((p) => h("p", {}, [p.field, `${p.cause} ${p.remedy}`].filter(Boolean).join(": ")));
  show(document.getElementById("notice"), lines, lines.length > 0 && button(t("閉じる", "Close"), () => notify([])));
}

// An action whose refusal is shown to the user.
export const guarded = (action) => async (...given) => {
  try {
    notify([]);
    await action(...given);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    notify(error.problems);
  }
};
