// The report's figures. Each is drawn when it is chosen.

import { figure } from "./figures.js";
import { ask, button, guarded, h, show, t } from "./page.js";

// A chart links to nothing, so it is shown as a plain image.
function picture({ svg, is_drawing: isDrawing }, title) {
  if (isDrawing) return figure({ svg, title });
  const src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  return h("figure", {}, h("figcaption", {}, title), h("img", { src, alt: title }));
}

function browser(ticket, figures) {
  const stage = h("div", {});
  const chapters = [...new Set(figures.map(({ chapter }) => chapter))];
  const options = (label) => figures.map(({ chapter, title }, value) => chapter === label && h("option", { value }, title));
  const list = h("select", { "aria-label": t("計算書の図", "Figure"), onchange: () => draw() },
    chapters.map((label) => h("optgroup", { label }, options(label))));
  const draw = guarded(async () => {
    const index = Number(list.value);
    show(stage, h("p", { class: "soft" }, t("図を作成中…", "Drawing…")));
    const drawn = await ask("figure", { ticket, index });
    if (index === Number(list.value)) show(stage, picture(drawn, figures[index].title));
  });
  const step = (by) => () => {
    list.selectedIndex = (list.selectedIndex + by + figures.length) % figures.length;
    draw();
  };
  draw();
  const steps = [button(t("前の図", "Previous"), step(-1)), button(t("次の図", "Next"), step(1))];
  return [h("div", { class: "figure-list" }, list, steps), stage];
}

export function reportFigures(ticket) {
  const element = h("div", { class: "report-figures" }, h("p", { class: "soft" }, t("図を集めています…", "Listing the figures…")));
  guarded(async () => {
    const { figures } = await ask("figures", { ticket });
    const none = h("p", { class: "soft" }, t("この計算書に図はありません。", "This report has no figure."));
    show(element, figures.length > 0 ? browser(ticket, figures) : none);
  })();
  return element;
}
