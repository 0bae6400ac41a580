import { compile, type Compiled } from '../compile/compile';
import { InputError } from '../input-error';
import type { Problem } from '../model/problem';
import { relativeGap, type Progress, type Reason, type Result, type StopReason } from '../model/result';
import { endsConflict } from '../views/order';
import { createBoard, type Board } from './board';
import { limitsOf, type RunLimits, type RunOptions } from './options';
import { report } from './report';
import { singleStopPaths } from './single-stop';
import { estimateOf, WORK_PER_SECOND, type Search, type SearchContext, type Solver } from './solver';
import { workForecast } from './work-forecast';

/** About a millisecond of work between two looks at the clock. */
const SLICE = 20_000;
const PROGRESS_INTERVAL_MS = 50;

const EXHAUSTED: Reason = {
  kind: 'exhausted',
  message: 'No path visits every vertex once and obeys the rules: every possibility was ruled out.',
  vertices: [],
  precedences: [],
};

/**
 * A job that pauses between slices of work. It yields a promise to wait for, or nothing to let other tasks in.
 * @internal
 */
export type Job<Value> = Generator<Promise<unknown> | undefined, Value, undefined>;

/**
 * One run from a problem to its result: the clock, the limits, the board, and the loop that runs searches under them.
 * @internal
 */
export class Run {
  readonly #began = performance.now();
  readonly compiled: Compiled;
  readonly board: Board;
  readonly context: SearchContext;
  readonly #options: RunOptions;
  readonly #limits: RunLimits;
  #notes: Set<string> | undefined;
  #work = 0;
  #lastCost = Infinity;
  #improvedAt = 0;
  #reported = { cost: Infinity, lowerBound: -Infinity, notBefore: 0 };

  /** Starts the clock and compiles the problem. The options must have passed `checkOptions`. */
  constructor(problem: Problem, options: RunOptions) {
    this.compiled = compile(problem);
    this.#options = options;
    this.#limits = limitsOf(options);
    this.board = createBoard(this.compiled.instance);
    const budget = Math.min(this.#limits.workLimit, this.#limits.timeLimitSeconds * WORK_PER_SECOND);
    const timed = options.workLimit === undefined;
    this.context = {
      board: this.board,
      seed: options.seed ?? 1,
      memoryLimitBytes: this.#limits.memoryLimitBytes,
      workBudget: budget < Infinity ? budget : undefined,
      workLeft: timed
        ? workForecast(
            () => this.#work,
            () => this.secondsLeft,
          )
        : undefined,
      note: (text) => void (this.#notes ??= new Set()).add(text),
    };
  }

  /** Seconds since the run began. */
  get seconds(): number {
    return (performance.now() - this.#began) / 1000;
  }

  /** Seconds until the time limit. */
  get secondsLeft(): number {
    return this.#limits.timeLimitSeconds - this.seconds;
  }

  /** Units of work done so far. */
  get work(): number {
    return this.#work;
  }

  /** Units until the work limit. */
  get workLeft(): number {
    return this.#limits.workLimit - this.#work;
  }

  /**
   * Settles the board where no search is needed (one stop, or ends that conflict with the order), and says whether
   * the solver may be started.
   * @throws InputError if the solver does not apply.
   */
  admits(solver: Solver): boolean {
    const { instance } = this.compiled;
    if (instance.n === 1) {
      const [path] = singleStopPaths(instance);
      if (path) this.board.offerPath(path, solver.name);
      this.board.offerBound(Infinity, solver.name);
    } else if (endsConflict(instance)) this.board.offerBound(Infinity, solver.name);
    else {
      const estimate = estimateOf(solver, instance);
      if (!estimate.applies)
        throw new InputError(`The ${solver.name} solver does not apply: ${estimate.why}.`, { field: 'solver' });
    }
    return !this.board.settled;
  }

  /**
   * Advances a search, pausing after each slice, until it ends, a limit is reached or `goal` names a reason to stop.
   * The search is disposed of in every case. One that ends with the board open has stalled.
   */
  *drive(search: Search, goal: () => StopReason | undefined = () => this.#goal()): Job<StopReason> {
    const before = this.#work;
    let allowed = 0;
    const limit = this.workLeft;
    try {
      for (;;) {
        const stop = goal() ?? this.#limit();
        if (stop) return stop;
        // A long step leaves the search ahead of its allowance; the slice is counted from where it stands.
        const more = Math.max(0, Math.min(search.work + SLICE, limit) - allowed);
        allowed += more;
        const state = search.advance(more);
        this.#work = before + search.work;
        if (state !== 'running') return goal() ?? (state === 'finished' ? 'stall' : state);
        this.#announce(false);
        yield;
      }
    } finally {
      search.dispose();
    }
  }

  #goal(): StopReason | undefined {
    const { cost, lowerBound, settled } = this.board;
    if (settled) return 'proof';
    if (cost === Infinity) return undefined;
    const { gap, stallSeconds = Infinity } = this.#options;
    if (gap !== undefined && relativeGap(cost, lowerBound) <= gap) return 'gap';
    if (cost < this.#lastCost) [this.#lastCost, this.#improvedAt] = [cost, this.seconds];
    return this.seconds - this.#improvedAt >= stallSeconds ? 'stall' : undefined;
  }

  #limit(): StopReason | undefined {
    if (this.#options.signal?.aborted) return 'cancelled';
    if (this.workLeft <= 0) return 'work-limit';
    return this.secondsLeft <= 0 ? 'time-limit' : undefined;
  }

  #announce(last: boolean, known?: Progress): void {
    const { onProgress } = this.#options;
    const { cost, lowerBound } = this.board;
    const reported = this.#reported;
    if (!onProgress || lowerBound === Infinity || (cost === reported.cost && lowerBound === reported.lowerBound))
      return;
    const began = performance.now();
    const firstPath = cost < Infinity && reported.cost === Infinity;
    if (began < reported.notBefore && !last && !firstPath) return;
    const progress = known ?? this.#snapshot('auto');
    // Checking a large path takes time: snapshots get a twentieth of it at most.
    this.#reported = {
      cost,
      lowerBound,
      notBefore: began + Math.max(PROGRESS_INTERVAL_MS, 20 * (performance.now() - began)),
    };
    onProgress(progress);
  }

  #snapshot(solver: string): Progress {
    return Object.assign(report(this.compiled, this.board, solver, this.#options), { stats: this.#stats() });
  }

  #stats(): Result['stats'] {
    return { seconds: Math.round(this.seconds * 1e6) / 1e6, work: Math.ceil(this.#work) };
  }

  /** The result as the board stands. `solver` is named if the board names none; `reason` is used if it is infeasible. */
  result(solver: string, stoppedBy: StopReason, reason: Reason = EXHAUSTED): Result {
    const known = report(this.compiled, this.board, solver, this.#options);
    const stats = this.#stats();
    if (this.#options.onProgress)
      this.#announce(true, { ...known, ...(known.path && { path: [...known.path] }), stats });
    if (this.board.settled) stoppedBy = 'proof';
    if (this.#notes) Object.assign(known, { notes: [...(known.notes ?? []), ...this.#notes] });
    // A spread that adds keys would take a tenth of the time of a small solve.
    return Object.assign(known, known.status === 'infeasible' ? { stoppedBy, reason, stats } : { stoppedBy, stats });
  }
}
