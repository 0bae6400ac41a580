import type { AffineMap } from './geometry/matrix';
import type { XyPoint, Segment } from './geometry/segment';

/** A line that is drawn or cut without lifting the tool. */
export interface Stroke {
  /** The stroke as straight lines, x0, y0, x1, y1, …, in the drawing's units. */
  readonly points: readonly number[];
  /** Whether it ends where it begins. */
  readonly closed: boolean;
  /** In SVG its colour, as `#rrggbb` where it is a plain one. In G-code its power and feed, such as `S700 F800`. */
  readonly color: string;
  /** Strokes of one layer have the same number. */
  readonly layer: number;
}

/** What {@link readDrawing} finds in a file. */
export interface Drawing {
  /** In SVG y points down, and in G-code up. */
  readonly format: 'svg' | 'gcode';
  /** The unit of its coordinates: `mm`, `cm`, `in`, `pt`, `px`, or else `units`. */
  readonly unit: string;
  /** The length of that unit. */
  readonly millimetresPerUnit: number;
  /** In the file's order. */
  readonly strokes: readonly Stroke[];
  /** What the reader assumed, and what it leaves as it is. */
  readonly notes: readonly string[];
}

/** A stroke as a reader finds it. */
export interface SourceStroke extends Pick<Stroke, 'color' | 'layer'> {
  /** At least one, in the stroke's own coordinates, which `matrix` takes to the drawing's. */
  readonly segments: readonly Segment[];
  readonly matrix: AffineMap;
  /** Whether it would change if it were reversed or begun elsewhere. */
  readonly fixed: boolean;
  /** No stroke moves out of its section. Sections are numbered from 0, in the file's order. */
  readonly section: number;
  /** An earlier stroke that this one goes over again, and must follow. */
  readonly repeats?: number | undefined;
}

export interface FlatStroke extends Stroke, SourceStroke {
  /** If it is closed, where each of its points lies: a segment's index plus the `t` within it. */
  readonly positions: readonly number[];
}

/** How a stroke is taken. */
export interface Placement {
  readonly stroke: number;
  readonly reversed: boolean;
  /** Where a closed stroke begins, as in {@link FlatStroke.positions}. */
  readonly seam: number;
  /** Whether the tool stays down on the move from the stroke before. */
  readonly joined?: boolean;
}

/** What a reader gives, and how its file is written again. */
export interface SourceDrawing extends Omit<Drawing, 'strokes'> {
  readonly text: string;
  readonly strokes: readonly SourceStroke[];
  /** Where the tool is before the first stroke, and where it goes after the last, if the file says. */
  readonly from?: XyPoint | undefined;
  readonly to?: XyPoint | undefined;
  /** Whether two strokes look alike, so that they can be written as one. */
  readonly mayJoin?: (a: number, b: number) => boolean;
  readonly write: (placements: readonly Placement[]) => string;
}

export interface FlatDrawing extends SourceDrawing {
  readonly strokes: readonly FlatStroke[];
  /** The longer side of the box around the strokes. Tolerances are shares of it. */
  readonly size: number;
}
