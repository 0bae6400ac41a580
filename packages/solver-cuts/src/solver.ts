import { arcCapacity, assignment } from '@pohpp/bounds';
import {
  solverFromSteps,
  solveWithAsync,
  type Estimate,
  type Instance,
  type Problem,
  type Result,
  type RunOptions,
  type SearchContext,
  type Solver,
  type Steps,
} from '@pohpp/core';
import type { Journal } from './certificate/journal';
import { firstArcs } from './lp/first-arcs';
import { Program } from './lp/program';
import { currentRuntime, loadRuntime, LpFailure } from './lp/runtime';
import { Simplex } from './lp/simplex';
import { ascend } from './search/ascent';
import { createSetting, NAME } from './search/setting';
import { Tree } from './search/tree';
import { takeTurns } from './search/turns';

/** Beyond this, a single run of the simplex method is too long a step, and the root LP takes minutes. */
const MAX_VERTICES = 2000;
/** The tables of the network and the assignment; the LP; and a full pool, whose cuts have a byte per vertex. */
const BYTES_PER_ARC = 56;
const BYTES_PER_VERTEX = 16_384;
const BYTES_PER_PAIR = 24;

/** The sizes from which the methods for large instances are used. */
interface Thresholds {
  /** A round of cuts costs the simplex method about cuts times vertices. Below this, it is quick without an ascent. */
  readonly ascent: number;
  /** Among fewer vertices, local search finds the best path sooner than dives do. */
  readonly diveVertices: number;
}

const THRESHOLDS: Thresholds = { ascent: 25_000, diveVertices: 159 };

function leastBytes(instance: Instance): number {
  return BYTES_PER_ARC * arcCapacity(instance) + (BYTES_PER_VERTEX + BYTES_PER_PAIR * instance.n) * instance.n;
}

function estimate(instance: Instance): Estimate {
  // One more is allowed for the copy of a tour's start.
  if (instance.n > MAX_VERTICES + 1)
    return { applies: false, why: `its linear programs are too slow beyond ${MAX_VERTICES} vertices` };
  return { applies: true, work: Infinity, bytes: leastBytes(instance) };
}

function* branchAndCut(instance: Instance, context: SearchContext, thresholds: Thresholds, journal?: Journal): Steps {
  const { board } = context;
  const runtime = currentRuntime();
  const spareBytes = context.memoryLimitBytes - leastBytes(instance);
  if (spareBytes < 0) return 'memory-limit';
  const matching = yield* assignment(instance);
  board.offerBound(matching?.bound ?? Infinity, NAME);
  if (!matching) return undefined;

  const setting = yield* createSetting(instance, matching, context, journal);
  const { network, meter } = setting;
  const { arcs, cuts } = yield* ascend(setting, yield* firstArcs(network, meter), thresholds.ascent);
  const simplex = new Simplex(runtime, meter);
  try {
    const program = new Program(network, simplex, meter);
    yield* program.begin(arcs, cuts);
    // Local search does better on an undirected network, and a journal would note a dive's duals.
    const dives = network.size >= thresholds.diveVertices && !network.undirected && !journal;
    return yield* takeTurns(setting, new Tree(setting, program, dives), spareBytes);
  } finally {
    simplex.dispose();
  }
}

/** The solver, with the given thresholds. */
export function createSolver(thresholds: Thresholds, journal?: Journal): Solver {
  return solverFromSteps({
    name: NAME,
    estimate,
    prepare: loadRuntime,
    *steps(instance, context) {
      try {
        return yield* branchAndCut(instance, context, thresholds, journal);
      } catch (error) {
        if (!(error instanceof LpFailure)) throw error;
        context.note?.(
          'The LP solver failed, perhaps for lack of memory, so branch and cut ended with what it had proved.',
        );
        return 'memory-limit';
      }
    },
  });
}

/**
 * Branch and cut, for up to 2,000 vertices. It is at its best where the order is loose. `prepare` loads the HiGHS LP
 * solver and must have finished before `start`. Should HiGHS fail, the search ends with what it had proved.
 */
export const cutsSolver: Solver = /* @__PURE__ */ createSolver(THRESHOLDS);

/**
 * Branch and cut that keeps its proof in a journal, for one search of an open path whose costs are integers.
 * @internal
 */
export function journalingSolver(journal: Journal): Solver {
  return createSolver(THRESHOLDS, journal);
}

/**
 * Solves a problem by branch and cut alone, loading HiGHS on first use.
 * @throws InputError if the problem or an option is bad, or the problem has more than 2,000 vertices.
 */
export function solveCuts(problem: Problem, options?: RunOptions): Promise<Result> {
  return solveWithAsync(cutsSolver, problem, options);
}
