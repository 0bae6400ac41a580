import type { Assignment } from '@pohpp/bounds';
import type { Board, SearchState, Steps, Task } from '@pohpp/core';
import { assignmentGuide } from './guide';
import { Guides } from './guides';
import type { Memo } from './memo';
import { maxWidth, Pass } from './pass';
import { BeamDirection, type BeamTables } from './tables';

/** Each pass should keep this many times the states of the one before: the cheap ones cost half as much as the last. */
const GROWTH = 3;
/** A narrow pass costs little more than its layers' upkeep, so the first looks at about this many arcs in each. */
const FIRST_ARCS = 640;
const MAX_FIRST_WIDTH = 16;
/** Tuning waits while each pass still closes this share of the gap by a better path. */
const LARGE_GAIN = 0.08;
/** Once memory has run out, a pass must be this many times wider than the last that fitted to be worth trying. */
const LEAST_GROWTH = 1.3;
/** A memo about doubles what a pass adds to the bound, so it is kept once that is this share of the gap. */
const MEMO_LIFT = 0.1;
/** The exhaustive pass goes on while it looks like taking at most this many times the states of the others. */
const EXHAUSTIVE_RATIO = 24;
/** It also waits at a layer above this share of all states so far: layers that explode must not take all the time. */
const EXHAUSTIVE_LAYER_SHARE = 0.1;
/** The states credited to it from the start, so that a tiny instance needs no widening. */
const HEAD_START = 10_000;

/**
 * Ever wider passes in both directions. Between them, the guides are tuned, and one pass that drops nothing goes on
 * for as long as its layers stay small: a narrow order is then swept once, not once per width.
 */
export class Widening {
  readonly #board: Board;
  readonly #courses: readonly [BeamDirection, BeamDirection];
  readonly #guides: Guides;
  readonly #freeBytes: number;
  #exhaustive: Pass | undefined;
  /** The last pass, if it left a memo. */
  #remembered: { readonly memo: Memo; readonly bytes: number } | undefined;
  #mayRemember = true;
  /** The bound of the last pass in each direction. */
  readonly #bounds = [-Infinity, -Infinity];
  #states = HEAD_START;
  /** Tuning may do as much work as the passes, once they have done about what its set-up takes. */
  #tuningCredit: number;

  constructor(tables: BeamTables, relaxed: Assignment, board: Board, freeBytes: number) {
    const forward = new BeamDirection(tables, false);
    this.#board = board;
    this.#courses = [forward, new BeamDirection(tables, true)];
    this.#guides = new Guides(relaxed, forward);
    const { walkBytes } = this.#guides;
    const mayTune = 2 * walkBytes < freeBytes;
    this.#tuningCredit = mayTune ? -4 * (tables.arcCount + tables.vertexAt.length) : -Infinity;
    this.#freeBytes = freeBytes - (mayTune ? walkBytes : 0);
    const guide = assignmentGuide(relaxed, forward);
    const roomBytes = () => this.#freeBytes - (this.#remembered?.bytes ?? 0);
    const width = maxWidth(tables.n);
    this.#exhaustive = new Pass(
      { course: forward, guide, width, roomBytes, remember: false, opposite: undefined },
      board,
    );
  }

  /** Searches until the board is settled or no wider pass fits. */
  *steps(): Steps {
    const { n, arcCount } = this.#courses[0].tables;
    let widest = maxWidth(n);
    let [side, fitted] = [0, 0];
    let width = Math.min(MAX_FIRST_WIDTH, Math.ceil((FIRST_ARCS * n) / (arcCount + 1)));
    let resting = -1;
    while (!this.#board.settled && width > LEAST_GROWTH * fitted) {
      const { cost } = this.#board;
      const pass = yield* this.#sweep(side, width);
      if (pass) {
        // A direction that does worse than the other did with a narrower beam misses its next turn.
        const behind = this.#board.cost === cost && pass.bound <= this.#bounds[1 - side]!;
        this.#bounds[side] = pass.bound;
        const next = resting === 1 - side && !this.#remembered ? side : 1 - side;
        resting = behind ? side : -1;
        side = next;
        fitted = width;
        // Only full layers grow with the width.
        width += Math.max(width, Math.ceil(((GROWTH - 1) * pass.states) / Math.max(pass.fullLayers, 1)));
        yield* this.#exhaust(false);
        const gain = cost - this.#board.cost;
        if (!(gain > LARGE_GAIN * (this.#board.cost - this.#board.lowerBound))) yield* this.#tune();
      } else if (!(yield* this.#releaseMemory())) widest = (fitted + width) >>> 1;
      width = Math.min(width, widest);
    }
    return this.#board.settled ? undefined : 'memory-limit';
  }

  /** One whole pass, or undefined if it ran out of memory. */
  *#sweep(side: number, width: number): Task<Pass | undefined> {
    const course = this.#courses[side]!;
    const opposite = this.#remembered?.memo;
    const guide = yield* this.#guides.guide(course, opposite);
    const room = this.#freeBytes - (this.#remembered?.bytes ?? 0) - (this.#exhaustive?.bytes ?? 0);
    const pass = new Pass(
      { course, guide, width, roomBytes: () => room, remember: this.#memoPays(), opposite },
      this.#board,
    );
    let state: SearchState = 'running';
    while (state === 'running') state = yield* this.#metered(pass.advance(), 1);
    if (state === 'memory-limit') return undefined;
    this.#states += pass.states;
    this.#remembered = pass.memo && { memo: pass.memo, bytes: pass.bytes };
    // A further memo would be larger, and has to fit beside this one.
    if (pass.memo && (1 + GROWTH) * pass.bytes > this.#freeBytes) this.#mayRemember = false;
    return pass;
  }

  #memoPays(): boolean {
    const { tuned, bound } = this.#guides;
    const lift = Math.max(this.#bounds[0]!, this.#bounds[1]!) - bound;
    return this.#mayRemember && tuned && lift >= MEMO_LIFT * (this.#board.cost - bound);
  }

  /** Continues the exhaustive pass: while it is promising, or else to its end. */
  *#exhaust(toTheEnd: boolean): Task<void> {
    const { n } = this.#courses[0].tables;
    for (let pass = this.#exhaustive; pass && !this.#board.settled; pass = this.#exhaustive) {
      const onPace = pass.states * n <= EXHAUSTIVE_RATIO * this.#states * (pass.depth + 1);
      const steady = pass.extensions <= EXHAUSTIVE_LAYER_SHARE * (this.#states + pass.states);
      if (!toTheEnd && !(onPace && steady)) return;
      if ((yield* pass.advance()) !== 'running' || pass.fullLayers > 0) this.#exhaustive = undefined;
    }
  }

  *#tune(): Task<void> {
    while (this.#tuningCredit > 0 && !this.#guides.tuned) yield* this.#metered(this.#guides.tune(this.#board), -1);
  }

  /** Gives up the memos, or else the exhaustive pass after a last try. Returns false if both are gone already. */
  *#releaseMemory(): Task<boolean> {
    if (this.#remembered || this.#memoPays()) {
      this.#remembered = undefined;
      this.#mayRemember = false;
      return true;
    }
    const held = this.#exhaustive !== undefined;
    yield* this.#exhaust(true);
    return held;
  }

  /** Runs a task, adding its work to the credit for tuning or taking it off. */
  *#metered<Value>(task: Task<Value>, sign: 1 | -1): Task<Value> {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      this.#tuningCredit += sign * step.value;
      yield step.value;
    }
  }
}
