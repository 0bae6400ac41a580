import { InputError, quote, type Compiled, type Cost, type Name, type Problem } from '@pohpp/core';
import type { DrawingOptions } from '@pohpp/toolpaths';
import type { ListSource, Text } from './reading-options';

export type Point = readonly number[];
export type Pair = readonly [Name, Name];
export type EdgeRow = Pair | readonly [Name, Name, Cost];

export type Square = readonly (readonly (Cost | null)[])[];

/** A position in the picture. As on a screen, y grows downwards. */
export type Place = readonly [x: number, y: number];

/** A problem that lists its vertices and holds only plain arrays, so that it can be edited and written as JSON. */
export interface Plan extends Problem {
  readonly vertices: readonly Name[];
  readonly edges?: readonly EdgeRow[];
  readonly matrix?: Square;
  readonly durations?: Square;
  readonly familyMatrix?: { readonly names: readonly Name[]; readonly costs: Square };
  readonly locations?: readonly Point[];
  readonly points?: readonly Point[];
  readonly exits?: readonly Point[];
  readonly precedences?: readonly Pair[];
}

/** The keys that hold the vertices and their costs. */
export const COST_KEYS = [
  'vertices',
  'edges',
  'matrix',
  'points',
  'exits',
  'durations',
  'locations',
  'families',
  'familyMatrix',
] as const;

/** A problem without its vertices and costs. */
export type Rules = Omit<Plan, (typeof COST_KEYS)[number]>;

/** An SVG file or a G-code program, and what may be changed in it. */
export interface DrawingFile extends Text {
  /** The same for the same content. */
  readonly id: number;
  readonly options: DrawingOptions;
}

/** What the user edits. It is never changed in place, so the steps of the undo history share most of their data. */
export interface Draft {
  readonly problem: Plan;
  /** Where each vertex of an edge list or a matrix is drawn. Points and locations are their own places. */
  readonly places?: readonly Place[];
  /** What costs are counted in, where the problem itself does not say. */
  readonly unit?: string;
  /** If times are times of day: how many seconds one of their units has. */
  readonly secondsPerTime?: number;
  /** A drawing is the whole draft but for its title: the workers make its problem, which is too large to pass around. */
  readonly drawing?: DrawingFile;
  /** Set while the start is the page's choice, not the user's. */
  readonly startIsGuessed?: boolean;
  /** Where a list's deliveries are put on board, and that stop's load without them. They follow the start. */
  readonly stock?: { readonly stop: string; readonly ownLoad: number };
  readonly source?: ListSource;
  /** For a problem from a table: its rules as they were read, by which later edits to them can be told. */
  readonly tableRules?: Rules;
}

/** What a new problem begins as. */
export const BLANK: Plan = { vertices: ['stop 1'], points: [[0, 0]] };

/** A checked problem as a plan. */
export function toPlan({ problem, names }: Compiled): Plan {
  const plain = (row: ArrayLike<unknown>): unknown[] => (Array.isArray(row) ? row : Array.from(row));
  const lists = (['edges', 'matrix', 'durations', 'points', 'exits', 'locations', 'precedences'] as const).flatMap(
    (key) => {
      const rows: readonly ArrayLike<unknown>[] | undefined = problem[key];
      return rows ? [[key, rows.map(plain)] as const] : [];
    },
  );
  // Keys keep the place of their first mention, and a download reads best with the names near the top.
  const head = { name: problem.name, comment: problem.comment, vertices: names };
  return { ...head, ...problem, ...Object.fromEntries(lists), vertices: names } as Plan;
}

const BYTES_PER_ENTRY = 10;

/** The number of entries in a draft's lists. */
export function sizeOf({
  problem: { vertices, edges = [], matrix = [], durations = [], precedences = [] },
  drawing,
}: Draft): number {
  if (drawing) return drawing.content.length / BYTES_PER_ENTRY;
  return vertices.length + edges.length + matrix.length ** 2 + durations.length ** 2 + precedences.length;
}

export function withProblem(draft: Draft, changes: Partial<Plan>): Draft {
  return { ...draft, problem: { ...draft.problem, ...changes } };
}

/** `1` and `"1"` are one name. */
export function sameName(a: Name | undefined, b: Name | undefined): boolean {
  return a !== undefined && b !== undefined && String(a) === String(b);
}

/** The vertex of that name, or -1. */
export function findStop({ vertices }: Plan, name: Name | undefined): number {
  return name === undefined ? -1 : vertices.findIndex((other) => sameName(other, name));
}

/** @throws InputError unless the name is that of a stop. */
export function stopIndex(problem: Plan, name: Name | undefined): number {
  if (name === undefined) throw new InputError('Choose a stop first.');
  const v = findStop(problem, name);
  if (v < 0) throw new InputError(`There is no stop named ${quote(name)}.`);
  return v;
}

/** The name as the problem spells it. @throws InputError unless it is that of a stop. */
export function stopName(problem: Plan, name: Name | undefined): Name {
  return problem.vertices[stopIndex(problem, name)]!;
}

/** A look-up from names to vertices, for many names at once. */
export function stopNumbers({ vertices }: Plan): (name: Name) => number {
  const numbers = new Map(vertices.map((name, v) => [String(name), v]));
  return (name) => numbers.get(String(name)) ?? -1;
}
