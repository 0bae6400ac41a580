// The layout of the public time-window instances, as López-Ibáñez and Blum collected them.
import { matrixSizeFault } from './limits';
import type { Reading } from './reading';
import type { Source } from './text/source';
import { Tokens } from './text/tokens';
import { readMatrix } from './tsplib/weights';

const COUNT_LINE = /^\s*(?:#.*\n\s*)*(\d+)[ \t]*\n\s*/;
const wordsIn = (line: string) => line.trim().split(/\s+/).length;
/** Decimal commas pass here, so that the reader can refuse them by name. */
const isNumbers = (line: string) => !/[^\d.,eE+\s-]|,(?!\d)/.test(line);

/** Whether a text has a count n, n rows of n numbers, and then a row of two. */
export function hasTimeWindowLayout({ text }: Source): boolean {
  const head = COUNT_LINE.exec(text);
  const n = Number(head?.[1]);
  if (!head || n < 3 || matrixSizeFault(n)) return false;
  const lines = text
    .slice(head[0].length)
    .split(/\n\s*(?:#.*\n\s*)*/, n + 1)
    .filter((_, i) => i === 0 || i === n);
  return lines.length === 2 && lines.every((line, i) => isNumbers(line) && wordsIn(line) === (i ? 2 : n));
}

/**
 * Reads n, an n × n matrix that is both cost and time, and the earliest and latest time of each vertex. It is a tour from
 * vertex 0 at time 0. Comments may stand before and after.
 */
export function readTimeWindows(source: Source): Reading {
  const head = COUNT_LINE.exec(source.text) ?? source.fail('Expected the number of vertices on a line of its own.', 0);
  const n = Number(head[1]);
  const fault = matrixSizeFault(n);
  if (fault) source.fail(fault, 0);
  const comment = source.text.indexOf('#', head[0].length);
  const span = { from: head[0].length, to: comment < 0 ? source.text.length : comment };
  if (/^\s*[^#\s]/m.test(source.text.slice(span.to)))
    source.fail('Expected nothing but comments after this one.', span.to);
  const counter = new Tokens(source, span);
  const count = counter.count();
  if (count !== n * n + 2 * n) {
    const hint = count < n * n + 2 * n ? ' Is the file cut off?' : '';
    counter.fail(`A matrix of ${n} rows and ${n} windows are ${n * n + 2 * n} numbers, but found ${count}.${hint}`);
  }
  const tokens = new Tokens(source, span);
  const matrix = readMatrix(tokens, n);
  const time = () => Number(tokens.next('a time').cost());
  const offsets: number[] = [];
  const windows = Object.fromEntries(
    matrix.map((_, v) => {
      const window = [time(), time()];
      offsets.push(tokens.offset);
      return [v, window];
    }),
  );
  return {
    problem: { matrix, windows, start: 0, tour: true },
    offsetOf: ([key, v]) => (key === 'windows' ? offsets[Number(v)] : undefined),
  };
}
