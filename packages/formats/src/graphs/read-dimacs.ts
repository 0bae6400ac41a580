import { quote, type Edge } from '@pohpp/core';
import { vertexCountFault } from '../limits';
import { numbersFrom } from '../names';
import type { Reading } from '../reading';
import type { Source } from '../text/source';
import { Tokens } from '../text/tokens';

interface Header {
  readonly n: number;
  readonly edgeCount: number;
  /** `p sp` has one-way `a` lines; the others have `e` lines. */
  readonly directed: boolean;
  /** PACE's edges have no letter before them. */
  readonly bare: boolean;
  readonly offset: number;
}

/** The words after `p` in the graphs of the PACE challenges. */
const PACE_KINDS = ['tw', 'td', 'tdp', 'tww', 'cep', 'ds'];

/**
 * Reads a DIMACS graph: `p edge N M` with `e u v [cost]` lines, `p sp N M` with `a u v cost` lines, or PACE's `p tw N M`
 * with `u v` lines.
 */
export function readDimacs(source: Source): Reading {
  const edges: Edge[] = [];
  let header: Header | undefined;
  for (let from = 0, to; from < source.text.length; from = to + 1) {
    to = source.lineEnd(from);
    const line: Tokens = new Tokens(source, { from, to });
    if (!line.advance()) continue;
    const kind = line.word.toLowerCase();
    if (/^[c#%]/.test(kind)) continue;
    if (kind === 'n') line.fail('An "n" line asks for vertex weights, which pohpp does not use. Remove these lines.');
    const expected: string = header ? (header.directed ? 'a' : 'e') : 'p';
    if (!header?.bare && kind !== expected)
      line.fail(`Expected a line that starts with "${expected}", but found ${quote(line.word)}.`);
    if (header) edges.push(readEdge(header.bare ? line : line.next('a vertex'), header.n));
    else header = readHeader(line);
    if (line.advance()) line.fail(`Expected the end of the line, but found ${quote(line.word)}.`);
  }
  if (!header) source.fail('The file has no line such as "p edge 10 15", with the counts of vertices and edges.');
  // Real DIMACS files count each edge once or twice, whether they list it once or twice.
  const counts = header.bare ? [edges.length] : [edges.length, 2 * edges.length, edges.length / 2];
  if (!counts.includes(header.edgeCount)) {
    source.warn(
      `The file announces ${header.edgeCount} edges, but lists ${edges.length}. Is it cut off?`,
      header.offset,
    );
  }
  return { problem: { vertices: numbersFrom(1, header.n), edges, ...(header.directed && { directed: true }) } };
}

function readHeader(line: Tokens): Header {
  const kind = line.next('"edge"').word.toLowerCase();
  if (!['edge', 'edges', 'col', 'sp', ...PACE_KINDS].includes(kind)) {
    line.fail(`Expected a graph ("p edge", "p col", "p sp" or "p tw"), but found the DIMACS problem ${quote(kind)}.`);
  }
  const count = (what: string) =>
    /^\d+$/.test(line.next(what).word)
      ? Number(line.word)
      : line.fail(`Expected ${what}, but found ${quote(line.word)}.`);
  const n = count('the number of vertices');
  const fault = vertexCountFault(n);
  if (fault) line.fail(fault);
  return {
    n,
    edgeCount: count('the number of edges'),
    directed: kind === 'sp',
    bare: PACE_KINDS.includes(kind),
    offset: line.offset,
  };
}

function readEdge(line: Tokens, n: number): Edge {
  const u = line.vertex(n);
  const v = line.next('a vertex').vertex(n);
  return line.advance() ? [u, v, line.cost()] : [u, v];
}
