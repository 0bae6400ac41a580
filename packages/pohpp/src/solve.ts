import {
  DEFAULT_LIMITS,
  finishAsync,
  finishSync,
  InputError,
  knownWays,
  Run,
  type Job,
  type Name,
  type Problem,
  type Result,
  type Solution,
  type Solver,
  type StopReason,
} from '@pohpp/core';
import { firstDescent, firstPath, repairPath } from '@pohpp/solver-local';
import { fromAnyStart, withStart } from './any-start';
import { causeOf } from './cause';
import { deciding, explainConflict, structuralReason } from './explain';
import { checkSolveOptions, type SolveOptions } from './options';
import { autoSolver } from './portfolio/auto';
import { EngineLoader } from './portfolio/engine-loader';
import { workPerVertex } from './portfolio/plan';
import type { PortfolioSetup } from './portfolio/portfolio';
import { ThreadRole } from './portfolio/thread-role';
import { TUNING, type Tuning } from './portfolio/tuning';
import { NAMED_SOLVERS, SOLVERS } from './solvers';
import { planThreads } from './threads/thread-plan';
import { ThreadedSearch } from './threads/threaded-search';
import type { WorkerPool } from './threads/worker-pool';

export type Solve = (problem: Problem, options?: SolveOptions) => Promise<Result>;

/** The most vertices for which a first path is built after the limit, since that still takes only a moment. */
const MAX_LATE_FIRST_PATH = 60_000;

/**
 * As `solve`, on this thread alone and blocking it. It does without the `cuts` solver, which has to be loaded, so it
 * proves less on wide orders.
 * @throws InputError if the problem or an option is bad, or a named solver does not apply.
 */
export function solveSync(problem: Problem, options: SolveOptions = {}): Result {
  return finishSync(job(problem, options, TUNING));
}

/** `solve`, with the workers of a pool. */
export function solveOn(
  problem: Problem,
  options: SolveOptions | undefined,
  pool: WorkerPool,
  tuning = TUNING,
): Promise<Result> {
  if (options?.certificate === true) {
    const solve: Solve = (given, plain) => solveOn(given, plain, pool, tuning);
    return import('./certify').then(({ solveCertified }) => solveCertified(problem, options, solve));
  }
  return finishAsync(job(problem, options ?? {}, tuning, pool));
}

/** Without a pool the job never waits. */
function* job(problem: Problem, options: SolveOptions, tuning: Tuning, pool?: WorkerPool): Job<Result> {
  checkSolveOptions(options);
  if (options.certificate)
    throw new InputError('The prover has to be loaded first, so use solve, not solveSync.', { field: 'certificate' });
  const named = NAMED_SOLVERS.find(({ name }) => name === options.solver);
  if (named?.prepare && !pool) {
    throw new InputError(`The ${named.name} solver has to be loaded first, so use solve, not solveSync.`, {
      field: 'solver',
    });
  }
  const run = new Run(problem, withinMachine(options, pool));
  // The problem is read by now. The rest waits its turn among the other solves.
  yield;
  const { compiled, board } = run;
  const setup = setupFor(run, options, tuning, pool !== undefined);
  const solver = fromAnyStart(named ?? autoSolver(setup));
  const { name } = solver;

  const open = run.admits(solver);
  if (open && options.initialPath) startFrom(run, options.initialPath);
  else if (open && !named && startsGreedily(run, tuning)) yield* startOnMatrix(run, setup);
  const structural = board.path ? undefined : structuralReason(compiled, options);
  if (structural) {
    board.offerBound(Infinity, name);
    return run.result(name, 'proof', structural);
  }
  if (!open) return run.result(name, 'proof');

  let stoppedBy: StopReason;
  if (named) {
    stoppedBy = yield* searchAlone(run, solver);
  } else {
    stoppedBy = yield* setup.loader.around(searchOnThreads(run, setup, options.threads, pool));
    if (!board.path && !board.settled && compiled.instance.n <= MAX_LATE_FIRST_PATH) offerFirstPath(run);
  }
  if (board.lowerBound < Infinity) return run.result(name, stoppedBy);
  const decide = deciding(run, fromAnyStart(autoSolver({ ...setup, anyPath: true })));
  const explaining = explainConflict(compiled, decide, options.explain ?? true, options);
  return run.result(name, 'proof', yield* setup.loader.around(explaining));
}

/** Lowers the default memory limit to what the machine allows. */
function withinMachine(options: SolveOptions, pool?: WorkerPool): SolveOptions {
  const memoryLimitMb = pool?.platform.limits().memoryMb ?? Infinity;
  const lowered = options.memoryLimitMb === undefined && memoryLimitMb < DEFAULT_LIMITS.memoryLimitMb;
  return lowered ? { ...options, memoryLimitMb } : options;
}

/** The portfolio's setup for one thread. Under a work limit, nothing in it depends on a clock. */
function setupFor(run: Run, options: SolveOptions, tuning: Tuning, mayWait: boolean): PortfolioSetup {
  const timed = options.workLimit === undefined;
  return {
    solvers: SOLVERS,
    tuning,
    workPerVertex: workPerVertex(options, run.compiled.instance.n),
    loader: new EngineLoader(!mayWait ? 'never' : timed ? 'background' : 'wait', run.context.note),
    role: new ThreadRole(),
    secondsLeft: timed ? () => run.secondsLeft : undefined,
  };
}

/** A greedy path through a matrix costs less than reading it did, and spares the search for a reason why there is none. */
function startsGreedily({ compiled: { instance } }: Run, tuning: Tuning): boolean {
  return instance.costs.kind === 'matrix' && instance.n >= tuning.greedyFirstVertices;
}

/** Under a work limit a thread's first solve must go as its later ones do, so it has no descent. */
function* startOnMatrix(run: Run, { secondsLeft }: PortfolioSetup): Job<void> {
  const descent = secondsLeft && firstDescent(run.compiled.instance, run.context, secondsLeft());
  if (descent) yield* run.drive(descent);
  if (!run.board.path) offerFirstPath(run);
}

function offerFirstPath({ compiled, board }: Run): void {
  const path = firstPath(withStart(compiled.instance));
  if (path) board.offerPath(path, 'local');
}

function startFrom({ compiled, board }: Run, stale: readonly Name[] | Solution): void {
  const ways = knownWays(compiled, stale);
  const path = repairPath(withStart(compiled.instance, ways[0]), ways);
  if (path) board.offerPath(path, 'local');
}

function* searchAlone(run: Run, solver: Solver): Job<StopReason> {
  let failure: { error: unknown } | undefined;
  if (solver.prepare) yield solver.prepare().catch((error: unknown) => (failure = { error }));
  if (!failure) return yield* run.drive(solver.start(run.compiled.instance, run.context));
  const complaint = `The ${solver.name} solver could not be loaded: ${causeOf(failure.error)}`;
  // WebAssembly reserves gigabytes of address space, which a tight machine refuses. Loaders pass on only the words.
  if (!/out of memory|allocat/i.test(complaint)) throw new InputError(complaint, { field: 'solver' });
  run.context.note?.(complaint);
  return 'memory-limit';
}

function searchOnThreads(run: Run, alone: PortfolioSetup, most = Infinity, pool?: WorkerPool): Job<StopReason> {
  const { context } = run;
  const { instance } = run.compiled;
  const wanted = pool && !instance.cyclic ? Math.min(most, 1 + pool.capacity) : 1;
  const plan = planThreads(instance, wanted, context.memoryLimitBytes, alone.solvers);
  if (!pool || plan.threads === 1) return run.drive(fromAnyStart(autoSolver(alone)).start(instance, context));
  const setup = { ...alone, role: new ThreadRole(0, plan) };
  return run.drive(new ThreadedSearch(autoSolver(setup), instance, context, setup, pool));
}
