import { Random } from '@pohpp/core';
import { bruteForceCost, bruteForcePaths, forSeeds } from '@pohpp/testkit';
import { describe, expect, test } from 'vitest';
import { readProblem, writeProblem } from '../src';
import { problemOf, refusal } from './helpers';

const SQUARE = 'DIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 10\n3 10 10\n4 10 0\n';
const WINDOWS = '3\n0 4 7.5\n4 9 2\n7.5 2 0\n0 99\n10 20  \n0 8\n# Sum of service times: 0\n';

describe('time windows', () => {
  test('the public layout is found by its content', () => {
    const { format, problem } = readProblem(WINDOWS.replaceAll('\n', '\r\n'));
    expect([format, problem.windows, bruteForcePaths(problem)]).toEqual([
      'tsptw',
      { 0: [0, 99], 1: [10, 20], 2: [0, 8] },
      [{ path: [0, 2, 1], reversed: [], cost: 13.5 }],
    ]);
  });

  test("LKH's TSPTW keeps windows and service", () => {
    const text = `TYPE : TSPTW\nSERVICE_TIME : 2\n${SQUARE}TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 14\n4 0 26\nDEPOT_SECTION\n1\n-1\n`;
    expect(bruteForcePaths(problemOf(text)).map(({ path }) => path)).toEqual([[1, 3, 4, 2]]);
  });
});

const pickups = (header, rows) =>
  `${header}\nDIMENSION : 5\nEDGE_WEIGHT_TYPE : MAN_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n4 8 0\n5 9 0\nPICKUP_AND_DELIVERY_SECTION\n1 0 ${rows} 0 0 0\n2 6 ${rows} 0 0 4\n3 6 ${rows} 0 0 5\n4 -6 ${rows} 0 2 0\n5 -6 ${rows} 0 3 0\n`;

test.each([
  ['TYPE : PDTSP', '0 0', 18],
  ['TYPE : PDTSP\nCAPACITY : 10', '0 0', 30],
  ['TYPE : PDTSPTW\nCAPACITY : 10', '0 29', Infinity],
  ['TYPE : PDPTW\nVEHICLES : 1\nCAPACITY : 12', '0 29', 18],
])('pickup and delivery under %j', (header, window, optimum) => {
  expect(bruteForceCost(problemOf(pickups(header, window)))).toBe(optimum);
});

const ORDERED = `TYPE : PCGLNS\nDIMENSION : 4\nGTSP_SETS : 3\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_SECTION
0 1 5 3\n9 0 0 -1\n2 0 0 -1\n1 4 4 0\nGTSP_SET_SECTION\n1 1 -1\n2 2 3 -1\n3 4 -1\nGTSP_SET_ORDERING\n3 2 -1\nSTART_GROUP_SECTION\n1\nEOF`;
const GROUPS = `TYPE : GTSP\nGTSP_SETS : 2\n${SQUARE}GTSP_SET_SECTION\n1 1 -1\n2 3 4 2 -1\n`;

test('sets become groups, and -1 an order among them', () => {
  expect(bruteForceCost(problemOf(GROUPS))).toBe(20);
  expect(problemOf(ORDERED)).toMatchObject({ precedences: [['set 3', 'set 2']], start: 'set 1' });
  expect(bruteForceCost(problemOf(ORDERED))).toBe(9);
});

test('fixed edges leave the cheapest tour that uses them all', () =>
  forSeeds(150, (seed) => {
    const random = new Random(seed);
    const directed = random.chance(0.5);
    const ids = [1, 2, 3, 4, 5];
    const costs = ids.map(() => ids.map(() => random.int(30)));
    const matrix = costs.map((row, u) => row.map((cost, v) => (directed || u < v ? cost : costs[v][u])));
    const order = random.shuffle([...ids]);
    const fixed = order.slice(1).flatMap((v, i) => (random.chance(0.6) ? [[order[i], v]] : []));
    const text = `TYPE : ${directed ? 'ATSP' : 'TSP'}\nDIMENSION : 5\nEDGE_WEIGHT_SECTION\n${matrix.flat().join(' ')}\nFIXED_EDGES_SECTION\n${fixed.flat().join(' ')} -1\n`;
    const uses = (path, u, v) => path[(path.indexOf(u) + 1) % 5] === v;
    const tours = bruteForcePaths({ vertices: ids, matrix, tour: true }).filter(({ path }) =>
      fixed.every(([u, v]) => uses(path, u, v) || (!directed && uses(path, v, u))),
    );
    expect(bruteForceCost(problemOf(text))).toBe(Math.min(...tours.map(({ cost }) => cost)));
  }));

describe('graphs', () => {
  test("PACE's edges have no letter", () => {
    expect(problemOf('c a path\np tw 4 2\n1 2\nc more\n2 3\n')).toEqual({
      vertices: [1, 2, 3, 4],
      edges: [
        [1, 2],
        [2, 3],
      ],
    });
  });

  test('DOT has chains, subgraphs, defaults, ports and quoted names', () => {
    const text = `// made by hand\nstrict digraph "g" { rankdir=LR; node [shape=box] lone; edge [weight=2]
      a:n -> "b \\"2\\"" -> { c; d } /* why not */ subgraph s { edge [weight=3] c -> d [dir=both] } d -> a [weight="1.5", dir=back] }`;
    const b = 'b "2"';
    expect(problemOf(text)).toEqual({
      name: 'g',
      directed: true,
      vertices: ['lone', 'a', b, 'c', 'd'],
      edges: [
        ['a', b, 2],
        [b, 'c', 2],
        [b, 'd', 2],
        ['c', 'd', 3],
        ['d', 'c', 3],
        ['a', 'd', 1.5],
      ],
    });
    expect(readProblem('graph{1--2[label=7];2--3}').warnings).toEqual([expect.stringContaining('costs 1')]);
    expect(problemOf(`graph {${'{'.repeat(50_000)}a${'}'.repeat(50_000)} -- b}`).edges).toEqual([['a', 'b']]);
  });

  test('in a strict graph, a repeated edge takes its new attributes and no new defaults', () => {
    const text = 'strict graph { a -- b [weight=1]; b -- c [weight=2]; edge [weight=0] b -- a [weight=9]; c -- b }';
    expect(problemOf(text).edges.map(String)).toEqual(['a,b,9', 'b,c,2']);
  });

  test('DOT names may be in any script, and spaces of any kind part them', () => {
    expect(problemOf('graph Straße { O’Neil\u00a0--\u00a0東京 }')).toMatchObject({
      name: 'Straße',
      edges: [['O’Neil', '東京']],
    });
  });

  test.each([
    ['graph { a -- b [label="5 km"] }', /Every edge costs 1: the "label" of "5 km"/],
    ['graph { a -- b [penwidth=2, distance=5] }', /Every edge costs 1: the "distance"/],
    ['graph { a -- b [dir=forward] }', /not one-way/],
    ['p tw 3 4\n1 2\n2 3', /announces 4 edges, but lists 2/],
  ])('%j is read with a warning', (text, warning) => {
    expect(readProblem(text).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each(['IheA@GUAo', 'DQc', '&DI?AO?', `~??~${'?'.repeat(325)}_`])('%s is written as it is read', (line) => {
    expect(writeProblem(problemOf(line), { format: 'graph6' })).toBe(`${line}\n`);
  });

  test.each([
    [{ edges: [[0, 1, 2]] }, 'the costs'],
    [{ edges: [[0, 1]], precedences: [[0, 1]] }, 'its "precedences"'],
    [{ edges: [['a', 'b']] }, 'the names'],
  ])('graph6 does not lose part of %j', (problem, lost) => {
    expect(() => writeProblem(problem, { format: 'graph6' })).toThrow(lost);
  });
});

test.each([
  [WINDOWS.replace('0 8\n', ''), /cut off/],
  [WINDOWS.replace('10 20', '20 10'), /^f:6: .*closes at 10, before it opens/],
  [`${WINDOWS}1 2\n`, /nothing but comments/],
  [GROUPS.replace(' 2 -1', ' -1'), /Vertex 2 is in no set/],
  [GROUPS.replace('SETS : 2', 'SETS : 3'), /GTSP_SETS is 3/],
  [pickups('TYPE : PDPTW', '0 9'), /several vehicles/],
  [pickups('TYPE : PDTSP\nCAPACITY : 9', '0 0').replace('4 -6', '4 6'), /same amount, negative/],
  [`TYPE : TSP\nCAPACITY : 9\n${SQUARE}`, /CAPACITY is read for TYPE PDTSP/],
  ['graph {\na -> b }', /^f:2: Expected "--"/],
  ['graph { a -- b', /end of the file/],
  ['graph { a -- b [weight=far] }', /number as "weight"/],
  ['graph { a -- "b }', /never closed/],
  ['graph { a -- b [weight=1,5] }', /Expected "=" after "5"/],
  ['graph { a -- b [weight=5 km] }', /Expected "=" after "km"/],
  ['digraph { a -> b [dir=backward] }', /as "dir", but found "backward"/],
  ['graph { a – b }', /Unexpected "–"/],
  ['digraph { a→b }', /Unexpected "→b"/],
  ['graph { “a” -- b }', /straight double quotes/],
  ['p tw 4 2 c two edges\n1 2\n2 3', /^f:1: Expected the end of the line/],
  ['p ocr 2 2 2\n1 3\n2 4', /"ocr"/],
  [WINDOWS.replaceAll('.', ','), /^f:2: Expected a number, but found "7,5"/],
  [WINDOWS.replace('0 99', '# windows\n0 99'), /^f:5: .*nothing but comments/],
  [GROUPS.replace('1 1 -1', '1 1 2 -1'), /^f:12: Vertex 2 is in set 1 too/],
  [GROUPS.replace('1 1 -1', '1 -1'), /^f:11: Set 1 has no vertex/],
  [ORDERED.replace('3 2 -1', '1 3\n3 2 -1'), /^f:15: This line does not end with -1/],
  [ORDERED.replace('3 2 -1', '3 4 -1'), /^f:15: There is no set 4/],
  [ORDERED.replace('1\nEOF', '1 2\nEOF'), /one first set/],
])('%j is refused', (text, message) => {
  expect(refusal(text)).toMatch(message);
});
