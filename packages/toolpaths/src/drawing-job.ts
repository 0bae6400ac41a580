import { InputError, type Problem, type Solution } from '@pohpp/core';
import type { Drawing, FlatDrawing, Placement } from './drawing';
import { distance, type XyPoint } from './geometry/segment';
import { append } from './lists';
import { runsByKey, splitRuns, type Predecessors } from './order/passes';
import { refineSeams } from './order/refine';
import { entryOf, exitOf, findStops, placementsOf, type Stop, type StopVisit } from './order/stops';
import { stopsProblem } from './order/stops-problem';

/** What may change, and what must hold. */
export interface DrawingOptions {
  /** Whatever lies inside a closed contour comes before it. Default true. */
  readonly innerFirst?: boolean | undefined;
  /** An open stroke may be drawn from its other end. Default true. */
  readonly reverse?: boolean | undefined;
  /** A closed stroke begins where it did. Default false. */
  readonly keepSeams?: boolean | undefined;
  /** The colours within a layer may be taken in any mixture. Default false. */
  readonly mixColors?: boolean | undefined;
  /** In SVG, strokes of one style that follow each other this closely, in the drawing's units, become one. */
  readonly join?: number | undefined;
}

/** The moves with the tool lifted. */
export interface Travel {
  /** In the drawing's units. */
  readonly length: number;
  /** Four numbers for each move: x and y where it begins, and where it ends. */
  readonly moves: Float64Array;
}

/** A drawing in a new order. */
export interface OrderedDrawing {
  /** Indices into the drawing's `strokes`. */
  readonly order: readonly number[];
  readonly travel: Travel;
  /** False if the file's own order keeps the rules and travels no further, so that it stays as it is. */
  readonly changed: boolean;
  /**
   * The new file.
   * @throws InputError if the new G-code, when replayed, would not make the same cuts.
   */
  write(): string;
}

/** A drawing as a problem, and what turns a solution into a drawing again. */
export interface DrawingJob {
  readonly problem: Problem;
  /**
   * Whether the problem allows all that the drawing does. Only then is its bound or proof one for the drawing too: a
   * contour has many more starting points than the problem offers.
   */
  readonly complete: boolean;
  /** How many passes there are: runs of one layer and colour. */
  readonly passes: number;
  /** The travel in the file as it is. */
  readonly travel: Travel;
  readonly notes: readonly string[];
  /**
   * The drawing in the order of a solution to `problem`, with each seam then moved to its best place. Without a path,
   * in an order near the file's own that keeps the rules.
   * @throws InputError if the path leaves out a stroke or breaks a rule.
   */
  order(solution: Solution): OrderedDrawing;
}

/**
 * States the order of a drawing's strokes as a problem. Takes O(n log n) time, unless many contours cross each other.
 * @param drawing - As {@link readDrawing} gave it.
 */
export function drawingJob(drawing: Drawing, options: DrawingOptions = {}): DrawingJob {
  const flat = drawing as FlatDrawing;
  const { innerFirst = true, reverse = true, keepSeams = false, mixColors = false, join } = options;
  checkJoin(join, drawing);
  const { stops, pairs } = findStops(flat, { innerFirst, reverse, moveSeams: !keepSeams });
  const before = new Map<number, number[]>();
  for (let i = 0; i < pairs.length; i += 2) append(before, pairs[i + 1]!, pairs[i]!);
  const { passes, split } = findPasses(flat, stops, before, mixColors);
  const { problem, visitsOf } = stopsProblem(flat, stops, pairs, passes);
  const keepsRules = (placements: readonly Placement[], runs = passes) => isValid(placements, flat, stops, pairs, runs);
  const own = flat.strokes.map((_, stroke) => ({ stroke, reversed: false, seam: 0 }));
  // Where passes must be split, the file may have split them otherwise, and as well.
  const ownIsValid = keepsRules(own, split && countPasses(flat, mixColors) <= passes.length ? [] : passes);

  const order = (solution: Solution): OrderedDrawing => {
    const visits: StopVisit[] = solution.path
      ? visitsOf(solution)
      : passes
          .flatMap((pass) => splitRuns(pass, () => 0, before).flat())
          .map((stop) => ({ stop, reversed: false, seam: 0 }));
    const found = refineSeams(flat, stops, visits).flatMap((visit) =>
      placementsOf(flat.strokes, stops[visit.stop]!, visit),
    );
    if (!keepsRules(found))
      throw new InputError("This is no solution of the drawing's problem: it misses a stroke or breaks a rule.", {
        field: 'path',
      });
    const best = (ownIsValid ? [own, found] : [found])
      .map((placements) => withJoins(flat, placements, join))
      .map((placements) => ({ placements, travel: travelOf(flat, placements) }))
      .reduce((a, b) => (b.travel.length < a.travel.length ? b : a));
    const changed = best.placements.some(
      ({ stroke, reversed, seam, joined }, i) => stroke !== i || reversed || seam > 0 || joined,
    );
    const write = () => (changed ? flat.write(best.placements) : flat.text);
    return { order: best.placements.map(({ stroke }) => stroke), travel: best.travel, changed, write };
  };

  const notes = split
    ? ['No order of whole passes has every inner stroke before its contour, so a pass is split.']
    : [];
  const complete = join === undefined && stops.every(({ seams }) => !seams);
  return { problem, complete, passes: passes.length, travel: travelOf(flat, own), notes, order };
}

function checkJoin(join: number | undefined, { format }: Drawing): void {
  if (join === undefined) return;
  if (!(join >= 0 && join < Infinity))
    throw new InputError(`Expected a length, 0 or more, but found ${join}.`, { field: 'join' });
  if (format === 'gcode')
    throw new InputError('Only the strokes of an SVG file are joined. G-code keeps exactly its cuts.', {
      field: 'join',
    });
}

/** The stops by section, layer and colour, in the order in which these are taken. */
function findPasses({ strokes }: FlatDrawing, stops: readonly Stop[], before: Predecessors, mixColors: boolean) {
  let passes = [Array.from(stops.keys())];
  let split = false;
  for (const level of levelsOf(mixColors)) {
    const keyOf = (stop: number) => strokes[stops[stop]!.chain[0]!.stroke]![level];
    passes = passes.flatMap((pass) => {
      const runs = runsByKey(pass, keyOf, before);
      split ||= new Set(runs.map((run) => keyOf(run[0]!))).size < runs.length;
      return runs;
    });
  }
  return { passes, split };
}

/** The runs of one pass in the file's own order. */
function countPasses({ strokes }: FlatDrawing, mixColors: boolean): number {
  return strokes.filter((stroke, i) => levelsOf(mixColors).some((level) => stroke[level] !== strokes[i - 1]?.[level]))
    .length;
}

function levelsOf(mixColors: boolean) {
  return mixColors ? (['section', 'layer'] as const) : (['section', 'layer', 'color'] as const);
}

/** Whether each stroke comes once, in its pass, and after all that it must follow. */
function isValid(
  placements: readonly Placement[],
  { strokes }: FlatDrawing,
  stops: readonly Stop[],
  pairs: readonly number[],
  passes: readonly (readonly number[])[],
): boolean {
  const rank = new Int32Array(strokes.length).fill(-1);
  placements.forEach(({ stroke }, i) => (rank[stroke] = i));
  if (placements.length !== strokes.length || rank.includes(-1)) return false;
  const first = stops.map(({ chain }) => chain.reduce((least, { stroke }) => Math.min(least, rank[stroke]!), Infinity));
  const last = stops.map(({ chain }) => chain.reduce((most, { stroke }) => Math.max(most, rank[stroke]!), 0));
  for (let i = 0; i < pairs.length; i += 2) if (last[pairs[i]!]! > first[pairs[i + 1]!]!) return false;
  let done = 0;
  return passes.every((pass) => {
    for (const stop of pass) done += stops[stop]!.chain.length;
    return pass.every((stop) => last[stop]! < done);
  });
}

function withJoins(
  { strokes, mayJoin }: FlatDrawing,
  placements: readonly Placement[],
  join: number | undefined,
): readonly Placement[] {
  if (join === undefined || !mayJoin) return placements;
  return placements.map((placement, i) => {
    const previous = placements[i - 1];
    if (!previous) return placement;
    const [a, b] = [strokes[previous.stroke]!, strokes[placement.stroke]!];
    const isNear = !a.closed && !b.closed && distance(exitOf(strokes, previous), entryOf(strokes, placement)) <= join;
    return { ...placement, joined: isNear && mayJoin(previous.stroke, placement.stroke) };
  });
}

function travelOf({ strokes, from, to }: FlatDrawing, placements: readonly Placement[]): Travel {
  const moves: number[] = [];
  let [here, length] = [from, 0];
  const moveTo = (there: XyPoint | undefined) => {
    if (!here || !there) return;
    moves.push(here[0], here[1], there[0], there[1]);
    length += distance(here, there);
  };
  for (const placement of placements) {
    if (!placement.joined) moveTo(entryOf(strokes, placement));
    here = exitOf(strokes, placement);
  }
  moveTo(to);
  return { length, moves: Float64Array.from(moves) };
}
