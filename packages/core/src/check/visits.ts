// A path as the checker reads it, from the problem as the user gave it.
import type { Compiled } from '../compile/compile';
import type { Name, Problem, Solution } from '../model/problem';
import { quote } from '../words';

/** One fault of a path against its problem. */
export interface Violation {
  readonly kind:
    | 'unknown-vertex'
    | 'repeated-vertex'
    | 'missing-vertex'
    | 'missing-edge'
    | 'precedence'
    | 'tier'
    | 'start'
    | 'end'
    | 'reversed'
    | 'done'
    | 'consecutive'
    | 'together'
    | 'window'
    | 'load';
  readonly message: string;
  readonly vertices: readonly Name[];
}

/** Records a violation. */
export type Fault = (kind: Violation['kind'], message: string, ...vertices: Name[]) => void;

/** A path that visits each stop once. */
export interface Visits {
  readonly problem: Problem;
  readonly path: readonly Name[];
  /** The vertex at each place. */
  readonly vertices: Int32Array;
  /** Whether the vertex at each place is taken backwards, if any is. */
  readonly backwards: Uint8Array | undefined;
  /** The place of the stop that a vertex or a group names. */
  readonly placeOf: (name: unknown) => number;
  /** The group of the vertex at a place, if it is in one. */
  readonly groupAt: (place: number) => string | undefined;
  /** Whether the vertex at a place is the one named, or is in the group named. */
  readonly isAt: (name: Name, place: number) => boolean;
}

/** The visits of a solution, or undefined unless it has exactly one for each stop. */
export function visitsOf(
  compiled: Compiled,
  path: readonly Name[],
  reversed: Solution['reversed'],
  fault: Fault,
): Visits | undefined {
  const { problem, names, vertexOf } = compiled;
  const { oneOf } = problem;
  // A group's place is kept at its first member.
  const groups = new Map<number, { name: string; first: number }>();
  for (const [name, members] of oneOf ? Object.entries(oneOf) : []) {
    const group = { name, first: vertexOf(members[0]) };
    for (const member of members) groups.set(vertexOf(member), group);
  }
  const keyOf = (v: number) => (oneOf ? (groups.get(v)?.first ?? v) : v);
  const position = new Int32Array(names.length).fill(-1);
  const vertices = new Int32Array(path.length);
  let faults = 0;
  for (let i = 0; i < path.length; i++) {
    const name = path[i]!;
    const v = (vertices[i] = vertexOf(name));
    if (v >= 0 && position[keyOf(v)]! < 0) {
      position[keyOf(v)] = i;
      continue;
    }
    faults++;
    if (v < 0) fault('unknown-vertex', `${quote(name)}, at position ${i + 1}, is not a vertex.`, name);
    else fault('repeated-vertex', `${quote(groups.get(v)?.name ?? name)} is visited again at position ${i + 1}.`, name);
  }
  for (let v = 0; v < names.length; v++) {
    if (position[v]! >= 0 || keyOf(v) !== v) continue;
    faults++;
    const name = groups.get(v)?.name ?? names[v]!;
    fault('missing-vertex', `${quote(name)} is never visited.`, name);
  }
  if (faults > 0) return undefined;

  const placeOf = (name: unknown) => {
    const v = vertexOf(name);
    return position[v >= 0 ? keyOf(v) : vertexOf(oneOf![name as string]![0])]!;
  };
  const groupAt = (place: number) => groups.get(vertices[place]!)?.name;
  const isAt = (name: Name, place: number) => vertexOf(name) === vertices[place] || groupAt(place) === String(name);
  const visits = { problem, path, vertices, backwards: undefined, placeOf, groupAt, isAt };
  return reversed?.length ? { ...visits, backwards: backwardsOf(compiled, visits, reversed, fault) } : visits;
}

function backwardsOf({ vertexOf }: Compiled, visits: Visits, reversed: readonly Name[], fault: Fault): Uint8Array {
  const { reversible = false } = visits.problem;
  const allowed = new Set(typeof reversible === 'boolean' ? [] : reversible.map(vertexOf));
  const backwards = new Uint8Array(visits.path.length);
  for (const name of reversed) {
    const v = vertexOf(name);
    const place = v < 0 ? -1 : visits.placeOf(name);
    if (visits.vertices[place] !== v) fault('reversed', `${quote(name)} is reversed, but not on the path.`, name);
    else if (reversible !== true && !allowed.has(v)) fault('reversed', `${quote(name)} may not be reversed.`, name);
    else backwards[place] = 1;
  }
  return backwards;
}
