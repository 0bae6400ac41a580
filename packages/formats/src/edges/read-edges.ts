import { otherProblem, quote, type Cost, type Edge, type Problem } from '@pohpp/core';
import { unitIn } from '../cells/units';
import { CLOCK_DURATION, looksNumeric } from '../cells/words';
import { ColumnSet, type StopFinder } from '../columns/column-set';
import { keyOf } from '../columns/headings';
import { checkUnused, noteUnknownColumns, refuseStopRules } from '../columns/unused-columns';
import type { Reading } from '../reading';
import { CostCells } from '../tables/cost-cells';
import type { ListLayout } from '../tables/list-layout';
import type { Numbers } from '../tables/numbers';
import type { Row } from '../tables/rows';
import type { Table } from '../tables/table';
import { findDirection } from './directions';
import { EdgeList, type ListedEdge } from './edge-list';
import { dropsBlanks, isLongForm, warnOfDoubts } from './review-edges';

const ROLES = ['from', 'to', 'cost', 'reverseCost', 'oneWay', 'twoWay', 'direction'] as const;

/**
 * Reads a row for each edge: from, to, perhaps a cost and which way it goes. Names stay text. Where a column makes some
 * edges one-way the problem is directed, and each other row gives two arcs.
 */
export function readEdges(table: Table, layout: ListLayout, numbers: Numbers): Reading {
  const { header, first, width } = layout;
  const { options } = table;
  const columns = new ColumnSet(table, layout);
  for (const role of ROLES) columns.use(layout.columns[role], role);
  const direction = findDirection(columns, table.head.slice(first));
  const [from, to] = [layout.columns.from!, layout.columns.to!];
  const costColumn = layout.columns.cost ?? unnamedCost(columns, layout);
  const { reverseCost } = layout.columns;
  const costs = new CostCells(table, numbers);
  const readCost = (row: Row, column: number | undefined): Cost | null | undefined => {
    const cell = column === undefined ? undefined : row.cells[column];
    const cost = cell ? costs.read(cell, row) : undefined;
    if (Number.isNaN(cost) || (cost === null && !header && /^x$/i.test(cell!)))
      numbers.refuse(cell!, row, 'a number for the cost');
    // Beside a cost for the way back, a negative one closes its direction, as in pgRouting.
    return cost !== undefined && (cost === options.noArc || (reverseCost !== undefined && Number(cost) < 0))
      ? null
      : cost;
  };

  const list = new EdgeList(options.ignoreCase);
  /** If a column gives directions: for each edge, the cost of the way back. */
  const back: (Cost | null | undefined)[] = [];
  let firstBlank: Row | undefined;
  let [blanks, loops, closed] = [0, 0, 0];
  table.forEach(first, (row) => {
    if (!header && table.isMarked(row)) {
      table.skipComment(row);
      return;
    }
    const u = row.cells[from];
    const v = row.cells[to];
    if (!u || !v) table.fail(`An edge needs two names, but found only ${quote(row.cells.join(' ').trim())}.`, row);
    table.checkWidth(row, width);
    columns.collect(row, list.edges.length);
    const cost = readCost(row, costColumn);
    if (u === v) loops++;
    else if (cost === undefined && blanks++ === 0) firstBlank = row;
    if (cost === null) closed++;
    const way = direction
      ? (direction.read(row.cells[direction.index] ?? '') ?? refuseDirection(table, row, direction.index))
      : 'both';
    const backCost = way === 'forward' ? null : reverseCost === undefined ? cost : (readCost(row, reverseCost) ?? null);
    if (direction || reverseCost !== undefined) back.push(backCost);
    list.add(u, v, way === 'backward' ? null : cost);
  });
  const { edges, names } = list;
  if (edges.length === 0) table.fail('The table has no edges.', table.head[0]!);
  checkOtherColumns(columns, names);
  const unknown = costs.firstUnknown;
  if (unknown) table.source.warn(`An edge whose cost is ${quote(unknown.cell)} is left out.`, unknown.row.offset);

  const costed = edges.length - loops - blanks;
  if (firstBlank && !header && blanks === 1 && firstBlank.offset === table.head[first]!.offset && costed > 0)
    refuseCounts(table, firstBlank, edges.length - 1);
  const hasCostCell = header !== undefined || (firstBlank?.width ?? 0) > (costColumn ?? 0);
  const dropBlanks = firstBlank && costed > 0 && dropsBlanks(table, firstBlank, blanks, blanks + costed, hasCostCell);
  warnOfDoubts(table, list, header ? undefined : table.head[first]);
  const hasOneWays = layout.columns.oneWay !== undefined || back.some((cost, i) => cost !== edges[i]![2]);
  const directed = hasOneWays || (back.length === 0 && !options.directed && isLongForm(table, list));
  const arcs = hasOneWays ? edges.concat(waysBack(edges, back)) : edges;
  const isOpen = ([, , cost]: ListedEdge) => cost !== null && !(dropBlanks && cost === undefined);
  const open = hasOneWays || closed > 0 || dropBlanks ? arcs.filter(isOpen) : arcs;
  // A vertex whose edges are all left out must still be visited.
  const problem: Problem = {
    ...((closed > 0 || dropBlanks) && { vertices: names }),
    edges: open as Edge[],
    ...(directed && { directed }),
  };
  const costUnit =
    costs.finish(() => edges.map(([, , cost]) => cost)) ?? unitIn(columns.withRole('cost')[0]?.heading ?? '');
  return { problem, costUnit, columns: columns.report() };
}

function waysBack(edges: readonly ListedEdge[], costs: readonly (Cost | null | undefined)[]): ListedEdge[] {
  return edges.map(([u, v], i) => (costs[i] === undefined ? [v, u] : [v, u, costs[i]]));
}

function refuseDirection(table: Table, row: Row, column: number): never {
  const expected = 'yes, no, forward, backward, both or a blank cell for which way the edge goes';
  return table.fail(`Expected ${expected}, but found ${quote(row.cells[column])}.`, row);
}

function checkOtherColumns(columns: ColumnSet, names: readonly string[]): void {
  // The name of a road may well be that of a place, so only a heading can make a rule of names.
  const findStops: StopFinder = (texts) => new Map(names.filter((name) => texts.has(name)).map((name) => [name, -1]));
  refuseStopRules(columns, findStops);
  checkUnused(columns, () => new Map());
  noteUnknownColumns(columns);
}

/** The cost under a heading that is not known: the one other named column of numbers. */
function unnamedCost(columns: ColumnSet, layout: ListLayout): number | undefined {
  const { table, header } = columns;
  const rows = table.head.slice(layout.first);
  const candidates = columns.spare.filter(({ heading, index, candidates: rules }) => {
    const key = keyOf(heading);
    const isRule =
      otherProblem(key) !== undefined || rules.some(({ role, only }) => !only && role !== 'service' && key !== 'load');
    const isCost = (cell = '') =>
      looksNumeric(cell) || (CLOCK_DURATION.test(cell) && /time|dur/.test(key) && !/dep|arr|start|end/.test(key));
    const isNamed = heading !== '' && heading !== '#' && index !== layout.columns.name;
    return isNamed && !isRule && index > layout.columns.from! && rows.some((row) => isCost(row.cells[index]));
  });
  const [column] = candidates;
  if (candidates.length > 1)
    table.fail(
      `The cost may be ${candidates.map(({ title }) => title).join(' or ')}. Head its column "cost".`,
      header!,
    );
  if (column) table.source.note(`The column ${column.title} is read as the cost.`, header!.offset);
  columns.use(column?.index, 'cost');
  return column?.index;
}

/** Many edge lists open with the numbers of vertices and edges, which look like one more edge. */
function refuseCounts(table: Table, row: Row, edgeCount: number): void {
  if (/^\d+$/.test(row.cells[0]!) && row.cells[1] === String(edgeCount)) {
    table.fail('This line may be an edge, or the numbers of vertices and edges. Give it a cost, or remove it.', row);
  }
}
