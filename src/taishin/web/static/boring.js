// The dialog that takes a new boring into the case, and settles how the structure stands in it. It makes one edit.

import { boringPlot, signed } from "./boring-plot.js";
import { buttonRow, openModal, refusalText } from "./modal.js";
import { ask, button, h, show, t } from "./page.js";

// A structure whose lowest point is this far above the collar, in m, is likely on other elevations than the boring.
const FAR_ABOVE = 3;

function numberIn(input) {
  const text = input.value.normalize("NFKC").replace("−", "-").trim();
  return text === "" ? NaN : Number(text);
}

const choiceLine = (input, ...words) => h("label", { class: "boring-choice" }, input, h("span", {}, words));

// A field's name, after its holder's where there is room for both. English needs the room that the obvious words take.
function shortName({ form, data }, key) {
  const steps = form.trail(key, data).replace(/（.*?）|Elevation of (its |the )?|Ordinary water level |, under.*/g, "")
    .replace("centre of gravity", "centre").split(" › ");
  const both = steps.slice(-2).join(t(" ", ": "));
  return both.length <= t(14, 25) || steps.at(-1).length < 4 ? both : steps.at(-1);
}

class BoringDialog {
  constructor(bench, name, offer) {
    Object.assign(this, { bench, name, offer, boring: offer.boring });
    this.vertical = (length) => length * Math.cos((offer.inclination * Math.PI) / 180);
    this.plot = h("div", { class: "boring-plot" });
    this.standing = h("div", { id: "boring-standing", role: "status" });
    this.fault = h("p", { class: "fault", role: "alert" });
    this.accept = button(t("取り込む", "Load it"), () => this.apply(), { class: "main" });
  }

  open() {
    const choices = h("div", { class: "boring-choices", oninput: () => this.refresh() },
      this.facts(), this.elevationChoices(), this.standing, this.leftoverChoices(), this.placeChoice(), this.notes());
    this.dialog = openModal("boring", t(`ボーリング「${this.boring.name}」の取り込み`, `Loading the boring '${this.boring.name}'`),
      h("div", { class: "boring-columns" }, this.plot, choices),
      this.fault,
      buttonRow(this.accept, button(t("キャンセル", "Cancel"), () => this.dialog.close())));
    this.refresh();
  }

  facts() {
    const { elevation, water_depth: water, layers } = this.boring;
    const absent = t("記録なし", "not logged");
    const facts = [
      [t("孔口標高", "Collar"), elevation == null ? absent : `${signed(elevation)} m`],
      [t("地下水位の深さ", "Depth of water"), water == null ? absent : `${water.toFixed(2)} m`],
      [t("掘進長", "Length"), `${layers.at(-1).bottom.toFixed(2)} m`],
    ];
    return h("div", { class: "boring-facts" }, facts.map(([name, value]) => h("span", {}, h("small", {}, name), value)));
  }

  elevationChoices() {
    const logged = this.boring.elevation;
    const old = this.offer.old_collar;
    const first = this.offer.are_the_examples ? "shift" : "keep";
    const radio = (value) => h("input", { type: "radio", name: "boring-mode", value, checked: value === first });
    this.modes = { shift: radio("shift"), collar: radio("collar"), keep: radio("keep") };
    const amount = (id, label, oninput) => h("input", { id, "aria-label": label, inputmode: "decimal", oninput });
    const amountLine = (words, input) => h("div", { class: "boring-amount" }, words, input, "m");
    const suggestShift = (collar) => {
      this.shift.value = old != null && Number.isFinite(collar) ? (collar - old).toFixed(2) : "";
    };
    this.shift = amount("boring-shift", t("移動量", "Amount"), () => this.modes.shift.click());
    // A log without a collar needs one whatever is done with the structure, and the old boring's would be no answer.
    const isNeeded = logged == null;
    const takeCollar = () => (isNeeded ? suggestShift(numberIn(this.collar)) : this.modes.collar.click());
    this.collar = amount("boring-collar", t("孔口の標高", "Its elevation"), takeCollar);
    if (!isNeeded) this.collar.value = old?.toFixed(2) ?? "";
    suggestShift(logged);
    const suggestion = old != null && t(`初期値は、孔口と構造物の高さの関係を前のボーリング（孔口 ${signed(old)} m）と同じにする値です。`,
      `As filled in, the structure stands to the collar as it did to the old boring's (${signed(old)} m).`);
    return [
      h("h3", {}, t("標高の合わせ方", "Matching the elevations")),
      isNeeded && amountLine(h("span", {}, t("孔口標高（柱状図にないため必須）", "The collar's elevation, which the log lacks")), this.collar),
      amountLine(choiceLine(this.modes.shift, t("構造物の標高をすべて移動する", "Move all the structure's elevations")), this.shift),
      !isNeeded && amountLine(choiceLine(this.modes.collar, t("孔口標高を指定する", "Give the collar's elevation")), this.collar),
      choiceLine(this.modes.keep, isNeeded ? t("構造物は移動しない", "Leave the structure") : t("どちらの標高も変えない", "Change neither")),
      h("small", {}, suggestion),
    ];
  }

  leftoverChoices() {
    this.leftovers = this.offer.leftovers.map(({ key }) => h("input", { type: "checkbox", value: key, checked: true }));
    if (!this.leftovers.length) return null;
    const ground = this.bench.data.site.today?.ground_level;
    const detail = ground != null && t(`（現地盤面の標高 ${ground} m。残すと、それより上の土層は除かれます）`,
      ` (today's ground at ${ground} m; if kept, the layers above it are cut away)`);
    return [
      h("h3", {}, t("前のボーリングのための入力を消す", "Clear what was entered for the old boring")),
      this.offer.leftovers.map(({ key, title }, index) => choiceLine(this.leftovers[index], title, key === "today" && detail)),
    ];
  }

  placeChoice() {
    const { place, address, place_is_the_examples: isTheExamples } = this.offer;
    if (!place) return null;
    this.place = h("input", { type: "checkbox", id: "boring-place", checked: place.is_named && isTheExamples });
    const basis = place.is_named
      ? t(`柱状図の調査位置: ${address}`, `The log's address: ${address}`)
      : t("柱状図の緯度と経度に役所が最も近い市区町村です。正しいか確かめてください。",
        "Its office is the nearest to the log's coordinates. Check that it is the right one.");
    return [
      h("h3", {}, t("所在地", "Place")),
      choiceLine(this.place, t(`${place.name}（${place.zone}）にする`, `Set it to ${place.name} (${place.zone})`)),
      h("small", {}, basis),
    ];
  }

  notes() {
    const { notes } = this.boring;
    const heading = t(`柱状図の読み取りについての注意（${notes.length}）`, `Notes on reading the log (${notes.length})`);
    return notes.length > 0 && h("details", {}, h("summary", {}, heading), notes.map((note) => h("p", {}, note)));
  }

  // The amounts that are not chosen are null.
  get amounts() {
    return {
      shift: this.modes.shift.checked ? numberIn(this.shift) : null,
      collar: this.modes.collar.checked || this.boring.elevation == null ? numberIn(this.collar) : null,
    };
  }

  refresh() {
    const { bench, boring, vertical } = this;
    const shift = this.amounts.shift ?? 0;
    const collar = this.amounts.collar ?? boring.elevation;
    this.accept.disabled = !Number.isFinite(shift + collar);
    if (this.accept.disabled) {
      show(this.plot, boringPlot({ boring, collar: null, levels: [], vertical }));
      return show(this.standing, h("p", { class: "fault" }, t("数値を入力してください。", "Enter a number.")));
    }
    const levels = this.offer.elevations.map(({ key, value }) => ({ name: shortName(bench, key), value: value + shift }));
    show(this.plot, boringPlot({ boring, collar, levels, vertical }));
    return show(this.standing, levels.length > 0 && this.standingWords(levels.map((level) => level.value), collar));
  }

  standingWords(values, collar) {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const end = collar - this.vertical(this.boring.layers.at(-1).bottom);
    const [structure, log] = [[low, high], [end, collar]].map((ends) => `${ends.map(signed).join(t(" 〜 ", " to "))} m`);
    const doubts = [
      low > collar + FAR_ABOVE && t("構造物の全体が孔口より上にあります。", "The whole structure is above the collar."),
      low < end && t("構造物が孔底より下に達しています。", "The structure reaches below the end of the hole."),
      low >= end && high < collar && t("構造物の全体が孔口より下にあります。", "The whole structure is below the collar."),
      this.modes.shift.checked && this.bench.data.overrides && t("計算値の上書きは移動しません。", "Overrides are not moved."),
    ];
    return [
      h("p", {}, t(`構造物と水位: ${structure}`, `Structure and waters: ${structure}`), h("br"), t(`柱状図: ${log}`, `Log: ${log}`)),
      doubts.filter(Boolean).map((doubt) => h("p", { class: "fault" }, doubt)),
    ];
  }

  async apply() {
    const { bench, name } = this;
    const clear = this.leftovers.filter((box) => box.checked).map((box) => box.value);
    const place = this.place?.checked ? this.offer.place.name : null;
    this.accept.disabled = true;
    try {
      const { edits } = await ask("adopt_boring", { path: bench.path, text: bench.text, name, clear, place, ...this.amounts });
      await bench.edit(edits, { rebuild: true, focus: "site.boring" });
      this.dialog.close();
    } catch (error) {
      this.accept.disabled = false;
      this.fault.textContent = refusalText(error);
    }
  }
}

// `name` is the file, which already lies beside the case. One that is no boring is refused, and the case stays as it is.
export async function loadBoring(bench, name) {
  await bench.sending;
  const offer = await ask("boring", { path: bench.path, text: bench.text, name });
  document.getElementById("boring")?.close();
  new BoringDialog(bench, name, offer).open();
}
