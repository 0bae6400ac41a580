// Brute force under the further rules. It reads the problem for itself, and applies each rule as the path grows.
import { distanceOf, type Name, type Problem } from '@pohpp/core';
import { amount } from './amount';
import { RULE_KEYS } from './ruled-problem';

/** A valid path, with the vertices that it takes backwards. */
export interface RuledPath {
  readonly path: Name[];
  readonly reversed: Name[];
  readonly cost: number;
}

interface Visit {
  readonly v: number;
  readonly name: string;
  readonly stop: string;
  readonly back: boolean;
}

const SLACK = 1e-9;

/** Whether a problem needs this brute force, and not Held and Karp's recurrence. */
export const hasFurtherRules = (problem: Problem): boolean => RULE_KEYS.some((key) => problem[key] !== undefined);

function stepCost(problem: Problem, a: Visit, b: Visit): number {
  const { matrix, edges, points = [], exits = points, families, familyMatrix } = problem;
  if (matrix) return amount(matrix[a.v]![b.v]);
  if (families && familyMatrix) {
    const [from, to] = [a, b].map(({ v }) => familyMatrix.names.indexOf(families[v]!));
    return amount(familyMatrix.costs[from!]![to!]);
  }
  if (edges) {
    const joins = (edge: ArrayLike<Name>, from: Visit, to: Visit) =>
      String(edge[0]) === from.name && String(edge[1]) === to.name;
    const usable = edges.filter((edge) => joins(edge, a, b) || (!problem.directed && joins(edge, b, a)));
    return Math.min(...usable.map((edge) => amount(edge[2] ?? 1)));
  }
  const padded = (point: ArrayLike<number>) => Float64Array.of(...Array.from(point), 0);
  const [from, to] = [(a.back ? points : exits)[a.v]!, (b.back ? exits : points)[b.v]!];
  return distanceOf(problem.metric ?? 'euclidean')(padded(from), 0, padded(to), 0);
}

/** Whether the order, the runs and the sets let `next` follow the stops in `seen`. */
function orderRule(problem: Problem, stops: readonly string[], stopOf: (name: Name) => string) {
  const ends = [problem.start, problem.end].flatMap((name) => name ?? []);
  const listed = new Set([...(problem.tiers ?? []).flatMap((tier) => (tier === '*' ? [] : tier)), ...ends].map(stopOf));
  const tiers = (problem.tiers ?? []).map((tier) =>
    tier === '*' ? stops.filter((stop) => !listed.has(stop)) : tier.map(stopOf),
  );
  const pairs = [
    ...(problem.precedences ?? []).map((pair) => [stopOf(pair[0]), stopOf(pair[1])]),
    ...tiers.flatMap((tier, t) =>
      tiers
        .slice(0, t)
        .flat()
        .flatMap((a) => tier.map((b) => [a, b])),
    ),
  ];
  const done = (problem.done ?? []).map(stopOf);
  const links = (problem.consecutive ?? [])
    .flatMap((run) => run.slice(1).map((to, i) => [stopOf(run[i]!), stopOf(to)] as const))
    .filter(([from, to]) => !done.includes(to) && !done.slice(0, -1).includes(from));
  const leaves = (set: string[], seen: readonly string[], next: string) =>
    set.includes(seen.at(-1)!) && !set.includes(next) && set.some((stop) => !seen.includes(stop));
  const sets = (problem.together ?? [])
    .map((set) => set.map(stopOf))
    .filter((set) => !done.some((next, i) => leaves(set, done.slice(0, i), next)));
  return (seen: readonly string[], next: string) =>
    pairs.every(([a, b]) => b !== next || seen.includes(a!)) &&
    links.every(([from, to]) => (from === seen.at(-1)) === (to === next)) &&
    !sets.some((set) => leaves(set, seen, next));
}

/** Every valid path. A tour without a start begins at its first stop with the fewest ways. For about 7 stops. */
export function ruledPaths(problem: Problem): RuledPath[] {
  const {
    oneOf = {},
    reversible,
    windows = {},
    service = {},
    loads = {},
    capacity = Infinity,
    done = [],
    start,
    end,
  } = problem;
  const given = problem.vertices ?? [...(problem.matrix ?? problem.points ?? problem.families)!.keys()];
  const stopOf = (name: Name) =>
    Object.keys(oneOf).find((group) => oneOf[group]!.map(String).includes(String(name))) ?? String(name);
  const visits = given.flatMap((name, v): Visit[] => {
    const [entry, exit] = [problem.points, problem.exits].map((list) => Array.from(list?.[v] ?? []).join());
    const turns = (reversible === true || (reversible && reversible.includes(name))) && entry !== exit;
    return (turns ? [false, true] : [false]).map((back) => ({ v, name: String(name), stop: stopOf(name), back }));
  });
  const stops = [...new Set(visits.map(({ stop }) => stop))];
  const waysAt = (stop: string) => visits.filter((visit) => visit.stop === stop).length;
  const first = start ?? (problem.tour ? stops.toSorted((a, b) => waysAt(a) - waysAt(b))[0] : undefined);
  const endIsOpen = end !== undefined && !done.some((name) => stopOf(name) === stopOf(end));
  const allows = orderRule(problem, stops, stopOf);
  const is = (name: Name | undefined, visit: Visit) =>
    name === undefined || [visit.name, visit.stop].includes(String(name));
  const entry = <Entry>(table: Readonly<Record<string, Entry>>, visit: Visit) => table[visit.name] ?? table[visit.stop];
  const travel = (a: Visit, b: Visit) =>
    problem.durations ? amount(problem.durations[a.v]![b.v]) : stepCost(problem, a, b) / (problem.speed ?? 1);
  const late = (time: number, visit: Visit) => time > (entry(windows, visit)?.[1] ?? Infinity) + SLACK;

  let partial = [{ route: [] as Visit[], cost: 0, time: problem.startTime ?? 0, load: 0 }];
  for (let i = 0; i < stops.length; i++) {
    partial = partial.flatMap(({ route, ...so }) => {
      const [last, seen] = [route.at(-1), route.map(({ stop }) => stop)];
      return visits.flatMap((next) => {
        if (seen.includes(next.stop)) return [];
        const cost = so.cost + (last ? stepCost(problem, last, next) : 0);
        const begins = Math.max(so.time + (last ? travel(last, next) : 0), entry(windows, next)?.[0] ?? 0);
        const time = (i === done.length - 1 ? problem.now : undefined) ?? begins + (entry(service, next) ?? 0);
        const load = so.load + (entry(loads, next) ?? 0);
        const fits =
          i < done.length
            ? is(done[i], next) && !next.back
            : allows(seen, next.stop) &&
              !late(begins, next) &&
              load > -SLACK &&
              load < capacity + SLACK &&
              (i > 0 || is(first, next)) &&
              (i < stops.length - 1 || !endIsOpen || is(end, next));
        return fits && cost < Infinity ? [{ route: [...route, next], cost, time, load }] : [];
      });
    });
  }
  return partial.flatMap(({ route, time, cost: open }) => {
    const [home, last] = [route[0]!, route.at(-1)!];
    const returns = problem.tour && route.length > 1;
    const cost = open + (returns ? stepCost(problem, last, home) : 0);
    if (cost === Infinity || (returns && late(time + travel(last, home), home))) return [];
    const names = (list: Visit[]) => list.map(({ v }) => given[v]!);
    return [{ path: names(route), reversed: names(route.filter(({ back }) => back)), cost }];
  });
}
