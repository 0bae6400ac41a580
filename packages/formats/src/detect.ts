import { dataLength, unpack } from './graphs/read-graph6';
import { refuseOtherFile } from './other-files';
import { hasTimeWindowLayout } from './read-time-windows';
import type { Source } from './text/source';

/** The formats that problems are read in. `csv` and `tsv` stand for any of the tables `edges`, `matrix` and `stops`. */
export const formatNames = [
  'json',
  'tsplib',
  'sop',
  'csv',
  'tsv',
  'edges',
  'matrix',
  'stops',
  'dimacs',
  'graph6',
  'sparse6',
  'digraph6',
  'dot',
  'tsptw',
] as const;

export type Format = (typeof formatNames)[number];

/** Enough for a long header, and for three rows of the largest matrix. */
const HEAD_LENGTH = 2 ** 18;
/** More lines than a title has. */
const PACKED_LINES = 8;
const TSPLIB_LINE =
  /^[ \t]*(?:(?:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:|TYPE[ \t]*:[ \t]*(?:A?TSP|SOP|HCP|TOUR)\b|\w+_SECTION[ \t:]*$)/im;
/** The problem line. That of a known kind counts even if it is malformed, or it would be skipped as the title of an edge list. */
const DIMACS_START =
  /^[ \t]*p[ \t]+(?:[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$|(?:edge|col|sp|tw|ocr)[ \t]+\d[\d,.]*[ \t]+\d)/im;
const DOT_START =
  /^(?:(?:\/\/|#).*\n\s*|\/\*[^]{0,4000}?\*\/\s*){0,50}(?:strict\s+)?(?:di)?graph(?:\s+[\w.\u00a1-\uffff-]+|\s*"[^"\n]*")?\s*\{/i;
/** Perhaps the dimension on a line of its own, then a row that starts with 0 and one or two that start with -1. */
const BARE_SOP_START = /^(?:\d+[ \t]*\n\s*)?0[ \t].*\n\s*-1[ \t].*(?:$|\n\s*(?:-1[ \t]|$))/;

function head(source: Source): string {
  const from = source.text.search(/\S/);
  return source.text.slice(from, from + HEAD_LENGTH);
}

/** Whether a text has the keywords of a TSPLIB file. */
export function hasTsplibHeader(source: Source): boolean {
  return TSPLIB_LINE.test(head(source));
}

/** Whether a text opens as JSON does, perhaps under a comment, and not as a title or a name in brackets does. */
export function startsLikeJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*(?:[[\]{"\d-]|$)|\/[/*].*\n\s*\{)/.test(text);
}

/** The format of a text, by its first lines. The file's extension counts only for a bare matrix called .sop. */
export function detect(source: Source): Format {
  const start = head(source);
  if (DOT_START.test(start)) return 'dot';
  const packed = packedFormat(source, start);
  if (packed) return packed;
  if (startsLikeJson(start)) return 'json';
  if (TSPLIB_LINE.test(start)) return 'tsplib';
  if (DIMACS_START.test(start)) return 'dimacs';
  if (hasTimeWindowLayout(source)) return 'tsptw';
  const calledSop = /\.sop$/i.test(source.file ?? '') && !/[,;]/.test(start);
  if (calledSop || (BARE_SOP_START.test(start) && !/[^\s\d.-]/.test(start))) return 'sop';
  refuseOtherFile(source, start);
  return 'csv';
}

/** graph6 may start with a brace or a bracket, and a one-word title above a table looks like it. */
function packedFormat(source: Source, start: string): Format | undefined {
  const lines = start.split(/\n+/, PACKED_LINES).map((line) => line.trim());
  if (!lines.every((line) => /^(?:>>\w+<<)?[:&;]?[?-~]*$/.test(line))) return undefined;
  const from = source.text.search(/\S/);
  const packed = unpack(source.text.slice(from, source.lineEnd(from)).trimEnd());
  if (/^[[{]/.test(start) && (!packed || packed.data.length !== dataLength(packed))) return undefined;
  return packed?.format ?? 'sparse6';
}
