import { checkInSteps, type CertificateVerdict } from '@pohpp/check';
import { arcCapacity, createBoard, endsConflict, relaxed, searchFromSteps } from '@pohpp/core';
import type { Board, Certificate, Instance, Job, Run, StopReason } from '@pohpp/core';
import { Prover, type Argument } from './prover';
import { weighted, weightless, type Weighted } from './weights';

/** The checker's own limit, and as many arcs as it can list in a few seconds. */
const MAX_VERTICES = 20_000;
const MAX_ARCS = 10_000_000;
/** With no more arcs than this, the first bound takes only a moment, and is worked out whatever the limits. */
const FEW_ARCS = 600_000;
/** The part of the time that is kept for checking what has been written. */
const CHECK_SHARE = 0.15;

/** These change which paths there are, or what they cost, in ways that the checker does not know. */
const UNKNOWN_KEYS = ['oneOf', 'reversible', 'done', 'now', 'cyclic'] as const;
/** These only take paths away. The checker's bounds hold under them, but it cannot test a path against them. */
const UNCHECKED_KEYS = [
  ...['windows', 'service', 'startTime', 'speed', 'durations'],
  ...['loads', 'capacity', 'consecutive', 'together'],
] as const;

/** A reason to stop proving, given the best path and bound so far in weights; or undefined. */
export type Enough = (board: Board) => StopReason | undefined;

/** How certifying ended. */
export interface Certified {
  readonly certificate: Certificate;
  readonly stoppedBy: StopReason;
}

function keysAmong({ compiled }: Run, keys: readonly string[]): string {
  const present = Object.entries(compiled.problem).filter(([key, value]) => value !== undefined && keys.includes(key));
  return present.map(([key]) => `"${key}"`).join(', ');
}

/** Why there can be no certificate at all, or undefined. */
export function obstacle(run: Run): string | undefined {
  const unknown = keysAmong(run, UNKNOWN_KEYS);
  if (unknown) return `the checker does not know ${unknown}`;
  const plain = relaxed(run.compiled.instance);
  if (plain && plain.n <= MAX_VERTICES && arcCapacity(plain) <= MAX_ARCS) return undefined;
  return 'the problem is too large: certificates take 20,000 vertices and 10 million arcs, or 2,000 vertices by family';
}

/** Offers the run's board a path of the prover's, which may end in the copy of a tour's start. */
function adopt({ board, compiled }: Run, path: Int32Array | undefined): void {
  if (path) board.offerPath(path.subarray(0, compiled.instance.n), 'cuts');
}

function certificateText(run: Run, { unit, denominator }: Weighted, argument: Argument, withPath: boolean): string {
  const { path } = run.board;
  const claim =
    unit === undefined || argument.bound === Infinity
      ? { bound: null }
      : { ...(withPath && path && { path: Array.from(path) }), unit, bound: argument.bound };
  const header = { format: 'pohpp-certificate', version: 1, vertices: run.compiled.instance.n, ...claim, denominator };
  return [JSON.stringify(header), ...argument.steps(), ''].join('\n');
}

/** The argument for an instance on which no search may be started, or undefined. */
function immediateArgument(instance: Instance): Argument | undefined {
  if (instance.n === 1) return { bound: 0, steps: () => [JSON.stringify(['bound', [0, 0], []])] };
  return endsConflict(instance) ? { bound: Infinity, steps: () => [] } : undefined;
}

/** Proves within the run's limits. Any better path goes to the run's board, unless it may break an unchecked rule. */
function* argue(run: Run, weights: Weighted, withPath: boolean, enough: Enough): Job<[Argument[], StopReason]> {
  const immediate = immediateArgument(run.compiled.instance);
  if (immediate) return [[immediate], 'proof'];
  const { instance } = weights;
  const textOf = (argument: Argument) => certificateText(run, weights, argument, withPath);
  const prover = new Prover(run.compiled.problem, weights, run.context, textOf);
  const { path } = run.board;
  if (path) prover.board.offerPath([...path, path.length].slice(0, instance.n), 'auto');
  const steps = prover.steps();
  while (!prover.begun && arcCapacity(instance) <= FEW_ARCS) steps.next();

  const reserve = run.secondsLeft < Infinity ? CHECK_SHARE * run.secondsLeft : 0;
  let adopted = prover.board.path;
  const goal = () => {
    if (withPath && prover.board.path !== adopted) adopt(run, (adopted = prover.board.path));
    return run.secondsLeft <= reserve ? 'time-limit' : prover.begun ? enough(prover.board) : undefined;
  };
  // The prover's board may be settled before there is an argument for it, so the search is given one that never is.
  const driving = run.drive(searchFromSteps(steps, createBoard(instance)), goal);
  let step = driving.next();
  for (; !step.done; step = driving.next()) yield prover.pending;
  return [prover.arguments, goal() ?? (step.value === 'stall' ? 'proof' : step.value)];
}

function* check(run: Run, text: string): Job<CertificateVerdict> {
  const checking = checkInSteps(run.compiled.problem, text, { timeLimitSeconds: Infinity });
  for (let step = checking.next(); ; step = checking.next()) {
    if (step.done) return step.value;
    yield;
  }
}

const SHORTFALLS: Readonly<Record<string, string>> = {
  'time-limit': 'the time ran out before a proof that can be written down was complete',
  'work-limit': 'the work ran out before a proof that can be written down was complete',
  gap: 'that is within the gap that was asked for',
  stall: 'the search had stalled, and the proof was given no longer than that took',
  cancelled: 'the run was cancelled before a proof that can be written down was complete',
};

/**
 * Writes the strongest certificate that can be had within the run's limits, for the path on its board. The checker has
 * accepted it, and `note` says why it shows no more. Requires that there is no `obstacle`.
 */
export function* certify(run: Run, infeasible: boolean, enough: Enough): Job<Certified> {
  const { compiled, board } = run;
  const unchecked = keysAmong(run, UNCHECKED_KEYS);
  const weights = infeasible ? weightless(compiled) : weighted(compiled);
  const [found, stoppedBy] = yield* argue(run, weights, !unchecked, enough);
  // Under real weights, a bound may have counted as infinite for being above what any path can cost today.
  if (!infeasible && found[0]?.bound === Infinity) return yield* certify(run, true, enough);
  let why =
    SHORTFALLS[stoppedBy] ?? 'no method that can be written down shows more within the limits of memory and size';
  if (stoppedBy === 'proof' && !weights.exact) why = 'the costs have too many digits to be exact, and are rounded down';
  if (unchecked) why = `the checker leaves out ${unchecked}: its bounds hold with them, but it cannot test a path`;

  for (const argument of found.filter(({ bound }) => !infeasible || bound > 0)) {
    const text = certificateText(run, weights, argument, !unchecked);
    const verdict = argument.checked?.text === text ? argument.checked.verdict : yield* check(run, text);
    if (!verdict.valid) {
      why = `a stronger proof was left out, since the checker refuses it (${verdict.reason})`;
      continue;
    }
    const { status, lowerBound } = verdict;
    board.offerBound(status === 'infeasible' ? Infinity : argument.bound * weights.worth, 'cuts');
    const complete = status === 'optimal' || status === 'infeasible';
    const note = complete ? {} : { note: `Only a lower bound of ${lowerBound!} is certified: ${why}.` };
    return { certificate: { status, ...(lowerBound !== undefined && { lowerBound }), ...note, text }, stoppedBy };
  }
  return { certificate: { status: 'unknown', note: `Nothing is certified: ${why}.` }, stoppedBy };
}
