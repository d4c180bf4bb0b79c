// The state of an open case. Its YAML text is the truth: edits go to the server in order, which returns the new text.

import { UndoHistory } from "./history.js";
import { isEditedInStudies, isWithin, keyOf, RECORD, valueAt } from "./keys.js";
import { ask, notify, Refused } from "./page.js";

// A pause this long in the text view starts a new undo step.
const PAUSE_MS = 1500;
// While a value is typed only the drawing in sight is set. The others follow after this long.
const IDLE_MS = 600;

const keysOf = (edits) => edits.map(([path]) => keyOf(path)).join(" ");

// Where an edit was made. The keys that only follow it, in the studies and the page's own record, come second.
function placeOf(edits) {
  const keys = edits.map(([path]) => keyOf(path)).filter((key) => !isWithin(key, RECORD));
  return keys.find((key) => !isEditedInStudies(key)) ?? keys[0];
}

// The refused values that still wait after an edit. They move up with their rows when an earlier one is removed.
function stillRefused(refused, [path, value]) {
  const kept = refused.filter((one) => !isWithin(keyOf(one.path), keyOf(path)));
  const depth = path.length - 1;
  if (value !== null || typeof path[depth] !== "number") return kept;
  const isBelow = (one) => isWithin(keyOf(one.path), keyOf(path.slice(0, depth))) && one.path[depth] > path[depth];
  return kept.map((one) => (isBelow(one) ? { ...one, path: one.path.with(depth, one.path[depth] - 1) } : one));
}

// A subclass shows the case: it has `drawingInSight`, `busy(isBusy)` and `answered({rebuild, focus, isTravel})`.
export class OpenCase extends EventTarget {
  history = new UndoHistory();
  // What has not been answered yet, oldest first.
  queue = [];
  // Typed values that could not be written into the text, each as {path, value, held, cause, remedy}.
  refused = [];
  problems = [];
  runs = 0;

  constructor(file) {
    super();
    Object.assign(this, { file, path: file.path, text: file.text, seen: file.seen, saved: file.text });
  }

  get isDirty() {
    const { text, edits } = this.work;
    return text !== this.saved || edits.length > 0;
  }

  // All that the user has entered: a text, and the edits that are not in it yet.
  get work() {
    const text = this.queue.findLast((change) => change.text !== undefined)?.text ?? this.text;
    const refused = this.refused.map(({ path, value }) => [path, value]);
    return { text, edits: [...refused, ...this.queue.flatMap((change) => change.edits)] };
  }

  // What a result was computed from.
  get stamp() {
    return `${this.preview?.files}\n${this.text}`;
  }

  // The next typing is an undo step of its own.
  endTyping() {
    this.runs += 1;
  }

  // One call is one undo step, except that typing in one field is joined. `focus` is the key to put the cursor in.
  edit(edits, { rebuild = false, focus = null } = {}) {
    const isTyping = edits.length > 0 && !rebuild;
    return this.enqueue({ edits, rebuild, focus, run: isTyping && `${this.runs} ${keysOf(edits)}` });
  }

  typeText(text) {
    if (Date.now() - this.typedAt > PAUSE_MS) this.endTyping();
    this.typedAt = Date.now();
    return this.enqueue({ text, edits: [], run: `${this.runs}` });
  }

  restore({ text, edits }) {
    return this.enqueue({ text, edits, rebuild: true });
  }

  dropRefused(path) {
    return this.enqueue({ edits: [], dropped: keyOf(path), rebuild: true, focus: keyOf(path) });
  }

  undo = () => this.enqueue({ edits: [], way: "back", rebuild: true });
  redo = () => this.enqueue({ edits: [], way: "forward", rebuild: true });

  enqueue(change) {
    // The first in the queue is on its way. Behind it, only the last of what was typed in a field matters.
    if (change.run && this.queue.length > 1 && this.queue.at(-1).run === change.run) this.queue.pop();
    // A text that could not be sent, perhaps for its size, gives way to the next.
    if (!this.sending && change.text !== undefined && this.queue.every((one) => one.text !== undefined)) this.queue = [];
    this.queue.push(change);
    clearTimeout(this.idle);
    this.busy(true);
    this.sending ??= this.sendAll().finally(() => {
      this.sending = null;
      this.busy(false);
    });
    return this.sending;
  }

  async sendAll() {
    try {
      while (this.queue.length > 0) await this.send(this.queue[0]);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      // The change stays in the queue, and goes again with the next.
      this.isCutOff = true;
      notify(error.problems);
    }
  }

  async send(change) {
    if (change.way) this.travel(change);
    const before = { text: this.text, refused: this.refused };
    const first = change.run ? this.drawingInSight : null;
    const answer = await ask("preview", { path: this.path, text: change.text ?? this.text, edits: change.edits, first });
    this.queue.shift();
    if (this.isCutOff) notify([]);
    this.isCutOff = false;
    this.take(change, answer);
    if (this.text !== before.text || JSON.stringify(this.refused) !== JSON.stringify(before.refused)) {
      const key = placeOf(change.edits) ?? change.dropped;
      this.history.record(before, { run: change.run, key });
    }
    // The form is built again only once it has caught up, so that nothing typed meanwhile vanishes from it.
    const [next] = this.queue;
    if (next) Object.assign(next, { rebuild: next.rebuild || change.rebuild, focus: next.focus ?? change.focus });
    else if (change.run) this.idle = setTimeout(() => this.edit([]), IDLE_MS);
    await this.answered(next ? {} : change);
  }

  travel(change) {
    const step = this.history.travel(change.way, { text: this.text, refused: this.refused });
    change.way = null;
    if (!step) return;
    Object.assign(this, step.state);
    Object.assign(change, { focus: step.key, isTravel: true });
  }

  take(change, answer) {
    const heldAt = (path) => JSON.stringify(valueAt(answer.data, path));
    // A refused value is settled once the user has changed that very value in the text.
    const isSettled = (one) => change.text !== undefined && answer.data && heldAt(one.path) !== one.held;
    let refused = this.refused.filter((one) => keyOf(one.path) !== change.dropped && !isSettled(one));
    for (const [index, [path, value]] of change.edits.entries()) {
      const problem = answer.problems.find((one) => one.edit === index);
      refused = stillRefused(refused, [path, problem ? "" : value]);
      if (problem) refused = [...refused, { path, value, held: heldAt(path), cause: problem.cause, remedy: problem.remedy }];
    }
    const earlier = this.figures ?? [];
    const figures = answer.figures?.map((one, index) => (one.later ? (earlier[index] ?? null) : one)).filter(Boolean);
    // The last drawings that could be made.
    this.figures = figures?.length > 0 ? figures : earlier;
    Object.assign(this, { text: answer.text, data: answer.data, refused, preview: { ...answer, figures: figures ?? null } });
    this.gatherProblems();
  }

  // A run finds faults that a preview cannot. They stand until the input changes.
  foundLate(problems, stamp) {
    this.late = { problems, stamp };
    this.gatherProblems();
  }

  gatherProblems() {
    const typed = this.refused.map((one) => ({ ...one, field: keyOf(one.path), isRefused: true }));
    const found = this.preview.problems.filter((one) => one.edit === undefined);
    const late = found.length === 0 && this.late?.stamp === this.stamp ? this.late.problems : [];
    this.problems = [...typed, ...found, ...late];
  }
}
