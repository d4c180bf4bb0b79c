// Zooming a drawing by the wheel, and moving it by dragging.

const WHOLE = { scale: 1, x: 0, y: 0 };
const MOST_SCALE = 20;
// A pointer that moves further than this, in pixels, drags and does not click.
const SLACK = 4;

export class Viewport {
  // The scale, and how far the middle of the view is from that of the drawing.
  view = WHOLE;

  constructor(paper, click) {
    paper.addEventListener("wheel", (event) => {
      event.preventDefault();
      if (this.svg) this.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, this.offsetOf(event));
    }, { passive: false });
    paper.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !this.svg) return;
      this.press = { x: event.clientX, y: event.clientY, view: this.view, target: event.target };
      paper.setPointerCapture(event.pointerId);
    });
    paper.addEventListener("pointermove", (event) => this.press && this.drag(event));
    paper.addEventListener("pointercancel", () => (this.press = null));
    paper.addEventListener("pointerup", () => {
      const { press } = this;
      this.press = null;
      if (press && !press.hasMoved) click(press.target);
    });
  }

  take(svg) {
    this.svg = svg;
    this.box = svg?.getAttribute("viewBox").split(" ").map(Number);
    this.apply();
  }

  reset() {
    this.view = WHOLE;
    this.apply();
  }

  offsetOf({ clientX, clientY }) {
    const [left, top, width, height] = this.box;
    const point = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return { x: point.x - left - width / 2, y: point.y - top - height / 2 };
  }

  // The point `about` stays where it is on the screen.
  zoom(factor, about = this.view) {
    const { scale: before, x, y } = this.view;
    const scale = Math.min(before * factor, MOST_SCALE);
    const ratio = before / scale;
    this.view = scale > 1.01 ? { scale, x: about.x + (x - about.x) * ratio, y: about.y + (y - about.y) * ratio } : WHOLE;
    this.apply();
  }

  drag({ clientX, clientY }) {
    const { x, y, view } = this.press;
    this.press.hasMoved ||= Math.hypot(clientX - x, clientY - y) > SLACK;
    if (!this.press.hasMoved || !this.svg) return;
    const pixels = this.svg.getScreenCTM().a;
    this.view = { ...view, x: view.x - (clientX - x) / pixels, y: view.y - (clientY - y) / pixels };
    this.apply();
  }

  apply() {
    if (!this.svg) return;
    const [left, top, width, height] = this.box;
    const { scale, x, y } = this.view;
    const corner = [left + x + (width - width / scale) / 2, top + y + (height - height / scale) / 2];
    this.svg.setAttribute("viewBox", [...corner, width / scale, height / scale].join(" "));
  }
}
