/** @module @pohpp/core */
export { checkPath, pathLegs, verify, type Leg, type Verdict } from './check/check-path';
export type { CheckOptions } from './check/check-schedule';
export type { Violation } from './check/visits';
export { compile, type Compiled } from './compile/compile';
export { entriesByWay } from './compile/entries-by-way';
export { knownWays, solutionOf } from './compile/solution';
export type { Unit } from './compile/unit';
export { countWith, listWith, type EnumerateOptions } from './counting/count-with';
export { LimitError } from './counting/limits';
export type { CountContext, PathCounter } from './counting/path-counter';
export { InputError, type Place } from './input-error';
export {
  ALL_FEATURES,
  copyInstance,
  featuresOf,
  isPlain,
  NO_FURTHER_RULES,
  requireSupport,
  unsupported,
  variantOf,
  type Feature,
  type InstanceFields,
} from './model/features';
export type { Families, FlatLists, FurtherRules, Loads, Timing, Ways } from './model/further-rules';
export {
  TOLERANCE,
  type ArcCosts,
  type Costs,
  type Instance,
  type MatrixCosts,
  type PointCosts,
} from './model/instance';
export { distanceOf, type Distance, type Metric } from './model/metrics';
export {
  hasTimes,
  MAX_VERTICES,
  type Cost,
  type Edge,
  type Name,
  type Precedence,
  type Problem,
  type Solution,
} from './model/problem';
export {
  relativeGap,
  type Certificate,
  type Progress,
  type Reason,
  type Result,
  type ScheduleEntry,
  type Status,
  type StopReason,
} from './model/result';
export { problemSchema, resultSchema, type JsonSchema } from './model/schema';
export { otherProblem } from './other-problems';
export { Random } from './random';
export { gcd } from './compile/cost-scale';
export { roundOffMargin } from './round-off';
export { createBoard, type Board } from './solving/board';
export { finishAsync, finishSync } from './solving/jobs';
export { allocate, MemoryBudget } from './solving/memory-budget';
export {
  checkOptions,
  DEFAULT_LIMITS,
  limitsOf,
  type OptionRule,
  type RunLimits,
  type RunOptions,
} from './solving/options';
export { onRelaxation } from './solving/on-relaxation';
export { Run, type Job } from './solving/run';
export { solveWith, solveWithAsync } from './solving/solve-with';
export {
  estimateOf,
  searchFromSteps,
  solverFromSteps,
  WORK_PER_SECOND,
  type Estimate,
  type PathSolver,
  type Peers,
  type Search,
  type SearchContext,
  type SearchState,
  type Solver,
  type Steps,
} from './solving/solver';
export { finishTask, inSteps, sharedPathTask, sharedTask, STEP_WORK, type Task } from './solving/task';
export { workForecast } from './solving/work-forecast';
export { cachedView } from './views/cached';
export {
  arcCount,
  arcsFromLists,
  costFunction,
  denseCosts,
  matrixFromValues,
  pathCost,
  sparseCosts,
  travelFunction,
  wayCount,
} from './views/costs';
export { graphStructure, graphStructureInSteps, type GraphStructure } from './views/graph-structure';
export {
  combinedOrder,
  endsConflict,
  hasOrder,
  hasReducedOrder,
  orderClosure,
  plainOrder,
  type OrderClosure,
} from './views/order';
export { positionWindows, type PositionWindows } from './views/position-windows';
export { reversed, tourAsPath } from './views/transform';
export { arcCapacity, followerRows, usefulArcs, type Arcs, type UsefulArcs } from './views/useful-arcs';
export { relaxed } from './views/relaxed';
export { flatLists, openWays, waysOf } from './views/ways';
export { quote, shortNumber, suggestion } from './words';
