import {
  checkOptions,
  InputError,
  quote,
  suggestion,
  type Name,
  type OptionRule,
  type RunOptions,
  type Solution,
} from '@pohpp/core';
import { solverNames } from './solvers';

/** The options of `solve` and `solveSync`. */
export interface SolveOptions extends RunOptions {
  /** One of `solverNames`. Default `auto`, which chooses and combines the others. */
  readonly solver?: string;
  /** The most threads that `auto` may use in `solve`, this one included. Default: the available cores. */
  readonly threads?: number;
  /**
   * A path, or an earlier result, to start from. It may be stale: unknown names are dropped, missing ones inserted and broken rules mended,
   * and the answer is never worse than that repair.
   */
  readonly initialPath?: readonly Name[] | Solution;
  /** False skips the search for a minimal set of conflicting rules. Default true. */
  readonly explain?: boolean;
  /**
   * True adds a `certificate` to the result of `solve`. The search then has half of the limits, and the rest goes to
   * proving its answer again by methods that can be written down. Default false.
   */
  readonly certificate?: boolean;
}

const isNames = (value: unknown) =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' || Number.isInteger(name));

function isSolution(value: unknown): boolean {
  const { path, reversed = [] } = (value ?? {}) as Solution;
  return isNames(path) && isNames(reversed);
}

const RULES: Readonly<Record<Exclude<keyof SolveOptions, keyof RunOptions>, OptionRule>> = {
  solver: ['the name of a solver', (value) => typeof value === 'string'],
  threads: ['a whole number, 1 or more', (value) => Number.isInteger(value) && (value as number) >= 1],
  initialPath: ['a list of vertex names, or a result with a path', (value) => isNames(value) || isSolution(value)],
  certificate: ['true or false', (value) => typeof value === 'boolean'],
  explain: ['true or false', (value) => typeof value === 'boolean'],
};

/** Throws an InputError for an option that is unknown or out of range. */
export function checkSolveOptions(options: SolveOptions): void {
  checkOptions(options, RULES);
  const { solver = 'auto' } = options;
  if (solverNames.includes(solver)) return;
  const hint = `${suggestion(solver, solverNames)} The solvers are ${solverNames.join(', ')}.`;
  throw new InputError(`Unknown solver ${quote(solver)}.${hint}`, { field: 'solver' });
}
