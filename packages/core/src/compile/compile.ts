import { InputError } from '../input-error';
import { variantOf, type InstanceFields } from '../model/features';
import type { Instance } from '../model/instance';
import type { Name, Problem } from '../model/problem';
import { costFunction } from '../views/costs';
import { quote } from '../words';
import { readConsecutive, readTogether } from './read-adjacency';
import { orderAfter, readDone, type Done } from './read-done';
import { readCoordinates, readGraph } from './read-graph';
import { readLoads } from './read-loads';
import { checkAcyclic, readRules } from './read-rules';
import { readStops } from './read-stops';
import { readTiming } from './read-timing';
import { readWays } from './read-ways';
import { checkShape } from './shape';
import type { Unit } from './unit';

/** A checked problem, its instance, and what translates between the two. */
export interface Compiled {
  readonly problem: Problem;
  readonly instance: Instance;
  /** The name of each vertex, as it was given. */
  readonly names: readonly Name[];
  /** The vertex of that name, or -1. */
  readonly vertexOf: (name: unknown) => number;
  /** The instance's costs are the problem's times this. */
  readonly scale: number;
  /** The name of each stop, if there are groups. Otherwise `names` are those of the stops. */
  readonly stopNames?: readonly Name[] | undefined;
  /** If the problem has times. */
  readonly timeUnit?: Unit | undefined;
  /** If the problem has loads. */
  readonly loadUnit?: Unit | undefined;
}

/**
 * Checks a problem and turns it into flat arrays, in time linear in its size. Every valid path is kept.
 * @throws InputError with the place and the cause, if the problem is not well formed.
 */
export function compile(problem: Problem): Compiled {
  checkShape(problem);
  const { table, scale, families, costs: given } = readGraph(problem);
  const { names } = table;
  if (names.length === 0) throw new InputError('The problem has no vertices.');
  if (problem.locations) checkLocations(problem.locations, names.length);
  const stops = readStops(problem, table);
  const n = stops.names.length;
  const done = readDone(problem, table, stops);
  const { ways, costs } = readWays(problem, table, stops, given, done.vertices);
  const stated = readRules(problem, stops);
  const { pairs, tiers, end, tour, ...order } = done.stops.length > 0 ? orderAfter(done, n, stated) : stated;
  const cyclic = problem.cyclic && n > 1 && (pairs.length > 0 || tiers) ? true : undefined;
  const start = tour && order.start < 0 && !cyclic ? stopOfFewestWays(ways?.starts) : order.start;
  const loaded = readLoads(problem, stops, start, done);
  const untimed: InstanceFields = {
    n,
    costs,
    pairs,
    tiers,
    start,
    end,
    tour,
    ways,
    timing: undefined,
    loads: loaded?.loads,
    consecutive: readConsecutive(problem, stops, done),
    together: readTogether(problem, stops, done),
    families,
    cyclic,
  };
  if (done.stops.length > 0) {
    checkAcyclic(variantOf(untimed, stated), stops.names);
    checkDriven(untimed, done, names);
  }
  const timed = readTiming(problem, { instance: untimed, table, scale }, stops, done);
  const instance = timed?.timing ? variantOf(untimed, { timing: timed.timing }) : untimed;
  checkAcyclic(instance, stops.names);
  return {
    problem,
    instance,
    names,
    vertexOf: (name) => table.find(name),
    scale,
    stopNames: stops.stopOf && stops.names,
    timeUnit: timed?.unit,
    loadUnit: loaded?.unit,
  };
}

/** A tour that may begin anywhere begins where solvers have the fewest beginnings to try. */
function stopOfFewestWays(starts: Int32Array = new Int32Array()): number {
  let best = 0;
  for (let stop = 1; stop < starts.length - 1; stop++)
    if (starts[stop + 1]! - starts[stop]! < starts[best + 1]! - starts[best]!) best = stop;
  return best;
}

function checkLocations(locations: readonly unknown[], vertices: number): void {
  if (locations.length !== vertices)
    throw new InputError(`There are ${locations.length} locations for ${vertices} vertices.`, { field: 'locations' });
  readCoordinates(locations, 'locations', 2, 'haversine');
}

/** The done stops count in the cost, so each step between them needs one. */
function checkDriven(instance: Instance, { vertices }: Done, names: readonly Name[]): void {
  const cost = costFunction(instance);
  for (let i = 1; i < vertices.length; i++) {
    if (cost(vertices[i - 1]!, vertices[i]!) < Infinity) continue;
    const [from, to] = [i - 1, i].map((at) => quote(names[vertices[at]!]));
    throw new InputError(`There is no edge from ${from!} to ${to!}, so this step has no cost.`, {
      field: `done[${i}]`,
    });
  }
}
