import { checkPath, compile, costFunction, InputError, type Compiled, type Problem } from '@pohpp/core';
import { Canvas } from './canvas';
import { COLORS } from './colors';
import { layoutCompiled, type GraphLayout } from './graph-layout';
import { clamp } from './layout';
import { readPath, strokeEnds, type DrawOptions } from './path';
import { timeline } from './timeline';

/** Options of `graphSvg`. */
export interface GraphSvgOptions extends DrawOptions {
  /** What `layoutGraph` gave for this problem, to save that work when one problem is drawn with many paths. */
  readonly layout?: GraphLayout;
}

/** Costs are written on at most this many edges, and arrowheads on at most this many lines. */
const MOST_COSTS = 40;
const MOST_ARROWS = 3000;

/** The most points that get a large, labelled dot; points crowd where springs would have spread them. */
const MOST_LABELLED_POINTS = 80;
const SMALL_RADIUS = 2.5;

/** The width of the ring around each end of the path. */
const END_MARGIN = 6;

/**
 * The problem's graph as an SVG document. A path is drawn in blue with arrowheads, from a green ring to a red one;
 * the stroke from each point to its exit is orange. Labels, tooltips and then edges are left out as the graph grows. With
 * times or loads, the timeline of a whole path stands below.
 * @throws InputError if the problem is not well formed, or the path names an unknown vertex.
 */
export function graphSvg(problem: Problem, options: GraphSvgOptions = {}): string {
  const { path, reversed, layout: given } = options;
  const compiled = compile(problem);
  const { tour } = compiled.instance;
  const n = compiled.names.length;
  if (given && given.names.length !== n)
    throw new InputError('This layout is of another problem.', { field: 'layout' });
  const { stops, steps } = readPath(compiled, path);
  const layout = given ?? layoutCompiled(compiled);
  const { exits } = layout;
  const crowded = layout.kind === 'points' && (exits !== undefined || n > MOST_LABELLED_POINTS);
  const canvas = new Canvas(layout, crowded ? SMALL_RADIUS : undefined);
  const width = clamp(layout.spacing / 12, 0.8, 2.6);
  const arrow = (lines: number, size: number) => (lines <= MOST_ARROWS ? size * (4 + 2.5 * width) : undefined);

  const first = stops[0] ?? compiled.vertexOf(problem.start ?? (tour ? compiled.names[0] : undefined));
  const last = tour ? -1 : (stops.at(-1) ?? compiled.vertexOf(problem.end));
  if (first >= 0) canvas.disc(first, END_MARGIN, 'first', COLORS.first);
  if (last >= 0 && last !== first) canvas.disc(last, END_MARGIN, 'last', COLORS.last);
  const edges = canvas.edgesToDraw();
  const edgeArrow = layout.directed ? arrow(edges.length / 2, 0.7) : undefined;
  canvas.lines(edges, layout, layout, {
    className: 'edges',
    color: COLORS.edge,
    width: Math.max(0.5, width / 2),
    arrow: edgeArrow,
  });
  if (exits) {
    const selves = new Int32Array(2 * n).map((_, at) => at >> 1);
    canvas.lines(selves, layout, exits, { className: 'strokes', color: COLORS.stroke, width: 1.5 * width });
  }
  const ends = strokeEnds(compiled, layout, reversed);
  canvas.lines(steps, ends.exits, ends.entries, { className: 'path', color: COLORS.path, width, arrow: arrow(n, 1) });
  if (edges.length <= 2 * MOST_COSTS) writeCosts(canvas, layout, compiled);

  canvas.vertices(() => (canvas.labelled ? COLORS.paper : COLORS.ink));
  const schedule = path && (compiled.timeUnit ?? compiled.loadUnit) && checkPath(compiled, { path, reversed }).schedule;
  return canvas.toSvg(problem.name ?? 'Graph', schedule && timeline(compiled, path, schedule, options));
}

/** Unless every cost is 1. An arc's cost stands nearer its head, which keeps it apart from that of the way back. */
function writeCosts(canvas: Canvas, { edges, x, y, directed }: GraphLayout, { instance, scale }: Compiled): void {
  const costOf = costFunction(instance);
  const costs = Array.from({ length: edges.length / 2 }, (_, i) => costOf(edges[2 * i]!, edges[2 * i + 1]!) / scale);
  if (costs.every((cost) => cost === 1)) return;
  const share = directed ? 0.66 : 0.5;
  costs.forEach((cost, i) => {
    const along = (axis: Float64Array) => (1 - share) * axis[edges[2 * i]!]! + share * axis[edges[2 * i + 1]!]!;
    canvas.note(String(Number.isInteger(cost) ? cost : Number(cost.toPrecision(6))), along(x), along(y), COLORS.faint);
  });
}
