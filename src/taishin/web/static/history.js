// The steps that undo and redo walk. A state is the whole text with the values that were refused.

const MOST_STEPS = 500;

export class UndoHistory {
  past = [];
  future = [];

  // Changes in a row that share a `run` are one step. `key` says where the change was made.
  record(before, { run, key }) {
    this.future = [];
    if (run && run === this.run) return;
    this.run = run;
    this.past.push({ state: before, key });
    if (this.past.length > MOST_STEPS) this.past.shift();
  }

  // Take a step "back" or "forward" from the state `now`, if there is one.
  travel(way, now) {
    const [from, to] = way === "back" ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    if (step) to.push({ state: now, key: step.key });
    this.run = null;
    return step;
  }
}
