// Edits to the stops of a draft. Each returns a new draft, or throws an InputError that says why it cannot.
import { InputError, quote, type Cost, type Name } from '@pohpp/core';
import {
  findStop,
  sameName,
  stopIndex,
  withProblem,
  type Draft,
  type EdgeRow,
  type Place,
  type Plan,
  type Point,
  type Square,
} from './draft';
import { typicalCost } from './edges';
import { groupOf, renamedRules } from './names';
import { tidy } from './numbers';
import { isGeographic, pointAt, pointOf, projectionOf } from './projection';
import { anchored } from './rules';

function checkNewName(problem: Plan, name: string, owner = -1): void {
  if (name.trim() === '') throw new InputError('A stop needs a name.');
  const holder = findStop(problem, name);
  if (holder >= 0 && holder !== owner) throw new InputError(`There is already a stop named ${quote(name)}.`);
}

/** A name that no stop has. */
export function freshName({ vertices }: Plan): string {
  const taken = new Set(vertices);
  let number = vertices.length + 1;
  while (taken.has(`stop ${number}`)) number++;
  return `stop ${number}`;
}

/** The newest stops among which a free spot is sought, and the spots that are tried. */
const NEIGHBOURS = 200;
const SPOTS = 60;
/** Spots that turn by this angle, as a sunflower's seeds do, fill a disc evenly and form no rows. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A spot among the other stops, with room around it, for a stop that was given no position. */
export function freePoint(draft: Draft): Point {
  const { problem } = draft;
  const n = problem.vertices.length;
  const projection = projectionOf(problem);
  const places = Array.from({ length: Math.min(n, NEIGHBOURS) }, (_, i) =>
    projection.toPlace(pointOf(draft, n - 1 - i)),
  );
  const [across, down] = [places.map(([x]) => x), places.map(([, y]) => y)];
  const extent = (values: number[]) => Math.max(...values) - Math.min(...values);
  const middle = (values: number[]) => Math.min(...values) + extent(values) / 2;
  const radius = Math.max(extent(across), extent(down)) / 2 || 1;
  const spots = Array.from({ length: SPOTS }, (_, i): Place => {
    const [distance, angle] = [radius * Math.sqrt((i + 1) / SPOTS), i * GOLDEN_ANGLE];
    return [middle(across) + distance * Math.cos(angle), middle(down) + distance * Math.sin(angle)];
  });
  const room = spots.map(([x, y]) => Math.min(...places.map((other) => Math.hypot(other[0] - x, other[1] - y))));
  return pointAt(problem, spots[room.indexOf(Math.max(...room))]!, radius / 100);
}

/** What a new stop needs, as far as the problem has such things. */
export interface NewStop {
  readonly at: Point;
  /** In a matrix, to and from every other stop. In an edge list the stop has no edges yet. */
  readonly cost?: Cost | null;
  /** The same in a table of times. */
  readonly duration?: Cost;
  readonly family?: Name;
}

const widened = (square: Square, entry: Cost | null) => [
  ...square.map((row) => [...row, entry]),
  [...square.map(() => entry), 0],
];
const narrowed = (square: Square, v: number) => square.toSpliced(v, 1).map((row) => row.toSpliced(v, 1));

export function addStop(draft: Draft, name: string, { at, cost, duration, family }: NewStop): Draft {
  const { problem, places } = draft;
  checkNewName(problem, name);
  const { vertices, points, exits, matrix, durations, locations, families } = problem;
  if (points && locations && !isGeographic(problem)) {
    throw new InputError('Each stop here has a location on the map beside its point, so add it in the file.');
  }
  const point = points?.[0]?.map((_, axis) => at[axis] ?? 0) ?? at;
  return {
    ...draft,
    problem: {
      ...problem,
      vertices: [...vertices, name],
      points: points && [...points, point],
      exits: exits && [...exits, point],
      locations: locations && [...locations, point],
      matrix: matrix && widened(matrix, cost === undefined ? typicalCost(problem) : cost),
      durations: durations && widened(durations, duration ?? typicalCost({ matrix: durations })),
      families: families && [...families, family ?? families.at(-1)!],
    },
    places: places && [...places, projectionOf(problem).toPlace(at)],
  };
}

export function setFamily(draft: Draft, name: Name, family: Name): Draft {
  return withProblem(draft, { families: draft.problem.families!.with(stopIndex(draft.problem, name), family) });
}

/** A point takes its exit along, and keeps a height that `to` leaves out. Other stops move only in the picture. */
export function moveStop(draft: Draft, name: Name, to: Point): Draft {
  const { problem, places } = draft;
  const v = stopIndex(problem, name);
  const { points, exits, locations } = problem;
  if (!points && locations) return withProblem(draft, { locations: locations.with(v, to) });
  if (!points) return { ...draft, places: places!.with(v, projectionOf(problem).toPlace(to)) };
  const from = points[v]!;
  const point = from.map((old, axis) => to[axis] ?? old);
  const carried = (old: number, axis: number) =>
    point[axis] === from[axis] ? old : old === from[axis] ? point[axis]! : tidy(old - from[axis]! + point[axis]!);
  return withProblem(draft, { points: points.with(v, point), exits: exits?.with(v, exits[v]!.map(carried)) });
}

export function renameStop(draft: Draft, from: Name, to: string): Draft {
  const { problem } = draft;
  const v = stopIndex(problem, from);
  if (sameName(from, to)) return draft;
  checkNewName(problem, to, v);
  const renamed = (name: Name) => (sameName(name, from) ? to : name);
  const { source, stock } = draft;
  const earlier = source?.renamed ?? [];
  const listed = new Map(earlier).get(String(from)) ?? String(from);
  return withProblem(
    {
      ...draft,
      source: source && { ...source, renamed: [...earlier, [to, listed]] },
      stock: stock && { ...stock, stop: String(renamed(stock.stop)) },
    },
    {
      ...renamedRules(problem, renamed),
      vertices: problem.vertices.with(v, to),
      edges: problem.edges?.map(([a, b, ...cost]): EdgeRow => [renamed(a), renamed(b), ...cost]),
    },
  );
}

/** Deletes a stop, with the edges and rules that name it. */
export function deleteStop(draft: Draft, name: Name): Draft {
  const { problem, places } = draft;
  const v = stopIndex(problem, name);
  if (problem.vertices.length === 1) throw new InputError('A problem needs at least one stop.');
  const stays = (other: Name) => !sameName(other, name);
  // A member stands for its group, so its part in the order passes to the group.
  const group = groupOf(problem, name);
  const { precedences, tiers, consecutive, together } = renamedRules(problem, (other) =>
    stays(other) ? other : group,
  );
  const passed = { ...problem, precedences, tiers, consecutive, together };
  return anchored({
    ...draft,
    problem: {
      ...problem,
      ...renamedRules(passed, (other) => (stays(other) ? other : undefined)),
      vertices: problem.vertices.toSpliced(v, 1),
      points: problem.points?.toSpliced(v, 1),
      exits: problem.exits?.toSpliced(v, 1),
      locations: problem.locations?.toSpliced(v, 1),
      families: problem.families?.toSpliced(v, 1),
      matrix: problem.matrix && narrowed(problem.matrix, v),
      durations: problem.durations && narrowed(problem.durations, v),
      edges: problem.edges?.filter(([a, b]) => stays(a) && stays(b)),
    },
    places: places?.toSpliced(v, 1),
  });
}
