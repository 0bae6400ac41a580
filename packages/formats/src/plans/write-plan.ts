import { hasTimes, type Solution } from '@pohpp/core';
import { planStops, type PlanSource } from './plan';
import { allColumns, basicColumns } from './plan-table';
import { writeCsv } from './write-csv';
import { writeGeoJson, writeGpx } from './write-maps';
import { writeWorkbook } from './write-workbook';

/** The forms in which a plan is written as text. */
export type PlanFormat = 'csv' | 'tsv' | 'gpx' | 'geojson';

export interface PlanOptions {
  /**
   * For a table: `basic` is position, name, leg cost and running total. `all` adds the unit, arrival, waiting, finish and
   * load, the user's own columns, and links to a map. Default: `all` if the problem has times or loads.
   */
  readonly columns?: 'basic' | 'all' | undefined;
}

/**
 * A plan to hand on: the user's own rows in the order of a solution, with times as the user writes them. A tour ends
 * with its return. `readSolution` reads a table back.
 * @throws InputError if the path does not list each stop once or uses a missing edge, or a map lacks its coordinates.
 */
export function writePlan(
  source: PlanSource,
  solution: Solution,
  format: PlanFormat,
  options: PlanOptions = {},
): string {
  if (format === 'gpx') return writeGpx(source, solution);
  if (format === 'geojson') return writeGeoJson(source, solution);
  const { columns = hasTimes(source.problem) || source.problem.loads ? 'all' : 'basic' } = options;
  return writeCsv(columnsOf(source, solution, columns), format === 'tsv' ? '\t' : ',');
}

/** As `writePlan`, as the bytes of an .xlsx workbook, by default with all columns. Its library is loaded on the first call. */
export async function writePlanWorkbook(
  source: PlanSource,
  solution: Solution,
  { columns = 'all' }: PlanOptions = {},
): Promise<Uint8Array> {
  return writeWorkbook(columnsOf(source, solution, columns));
}

function columnsOf(source: PlanSource, solution: Solution, which: 'basic' | 'all') {
  return which === 'all'
    ? allColumns(source, solution)
    : basicColumns(source.problem, planStops(source.problem, solution));
}
