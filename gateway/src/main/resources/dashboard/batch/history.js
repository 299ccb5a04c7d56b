const MOST_STEPS = 200;

/**
 * The states that a value has had, for undo and redo.
 * @template T
 */
export class History {
  /**
   * @param {T[]} states
   * @param {number} at the index of the current one
   */
  constructor(states = [], at = states.length - 1) {
    this.states = states;
    this.at = at;
  }

  /** @returns {T | undefined} */
  get current() {
    return this.states[this.at];
  }

  get canUndo() {
    return this.at > 0;
  }

  get canRedo() {
    return this.at < this.states.length - 1;
  }

  /** @param {T} state */
  push(state) {
    this.states = [...this.states.slice(0, this.at + 1), state].slice(-MOST_STEPS);
    this.at = this.states.length - 1;
  }

  /**
   * Changes the current state without making a step of it.
   * @param {T} state
   */
  amend(state) {
    this.states = this.states.with(this.at, state);
  }

  /** @param {-1 | 1} direction */
  travel(direction) {
    if (direction < 0 ? this.canUndo : this.canRedo) this.at += direction;
  }
}
