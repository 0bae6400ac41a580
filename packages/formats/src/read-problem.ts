import { InputError, quote, suggestion, type Problem } from '@pohpp/core';
import { unitIn, type MeasureUnit, type TimeUnit } from './cells/units';
import type { ColumnReport } from './columns/column-set';
import { formatNames, type Format } from './detect';
import type { Clock } from './job/clock';
import { costTableOf, type CostTable } from './job/cost-table';
import { withJob } from './job/with-job';
import { locatorOf } from './locate';
import { readText, tableKind } from './read-content';
import type { ReadOptions, SideFile } from './read-options';
import type { Reading, StopSheet } from './reading';
import { ruleFileOf } from './rules/read-rules';
import { RuleTable } from './rules/rule-table';
import { readTable } from './tables/read-table';
import type { Table } from './tables/table';
import { Source } from './text/source';
import { unpackFile } from './unpack-file';
import { findSheetRoles, holdsCosts } from './workbook/sheet-roles';
import { checkSheetNames, isWorkbook, sheetWith, type FileContent, type Workbook } from './workbook/workbook';

/** A problem as it was read from a file. */
export interface ProblemFile {
  /** Not yet checked for faults that any problem can have, such as a cycle: solving does that. */
  readonly problem: Problem;
  /** For a table, its kind: `edges`, `matrix` or `stops`. */
  readonly format: Format;
  /** What the reader assumed or left out. Show these to the user. */
  readonly notes: readonly string[];
  /** Those of the notes which say that the problem read may not be the one meant. Make them stand out. */
  readonly warnings: readonly string[];
  /** Adds the file, and the line where it is known, to an error that solving or checking the problem has thrown. */
  readonly locate: (error: InputError) => InputError;
  /** For a list of stops or of edges: how each column was understood. The option `columns` overrides that. */
  readonly columns?: readonly ColumnReport[] | undefined;
  /** For a list of stops: its own headings and rows. */
  readonly sheet?: StopSheet | undefined;
  readonly fromWorkbook?: boolean;
  /** Where it is known. Kilometres between `points` are straight lines. */
  readonly costUnit?: MeasureUnit | undefined;
  /** Where the problem has times and their unit is known. */
  readonly timeUnit?: TimeUnit | undefined;
  /** Where times were given as times of day or dates. */
  readonly clock?: Clock | undefined;
  /**
   * How much the reader has added to the start's load, since the list delivers it and picks it up nowhere.
   * @internal
   */
  readonly delivered?: number | undefined;
}

/**
 * Reads a problem from the bytes of a file, from text, or from what `unpackFile` gives, in time linear in its size.
 * @throws InputError with the file, the line and the cause, if it is malformed, ambiguous, too large or another problem.
 */
export function readProblem(input: FileContent, options: ReadOptions = {}): ProblemFile {
  const { format, matrix } = options;
  if (format !== undefined && !formatNames.includes(format)) {
    const hint = suggestion(format, formatNames);
    throw new InputError(`Unknown format ${quote(format)}.${hint} The formats are ${formatNames.join(', ')}.`);
  }
  if (options.sheets) checkSheetNames([input, matrix?.input ?? ''].filter(isWorkbook), options);
  if (isWorkbook(input)) return readWorkbook(input, options);
  const source = new Source(input, options);
  return finish(readText(source, options, matrix && readCosts(matrix, source, options)), source, options);
}

/** As `readProblem`, and also for workbooks (.xlsx) and gzipped files, be they the problem's own or beside it. */
export async function readProblemAsync(input: FileContent, options: ReadOptions = {}): Promise<ProblemFile> {
  const unpacked = async (side: SideFile | undefined) => side && { ...side, input: await unpackFile(side.input, side) };
  const content = await unpackFile(input, options);
  return readProblem(content, {
    ...options,
    matrix: await unpacked(options.matrix),
    done: await unpacked(options.done),
  });
}

function readWorkbook(workbook: Workbook, given: ReadOptions): ProblemFile {
  const roles = findSheetRoles(workbook, given);
  const { source, options } = roles.main;
  const costs = roles.costs
    ? costsInSheet(roles.costs, source)
    : given.matrix && readCosts(given.matrix, source, given);
  const reading = readTable(roles.main, tableKind(options.format), costs);
  const unit = reading.costUnit ?? (reading.format === 'stops' ? undefined : unitInSheetName(source));
  const file = { ...finish({ ...reading, costUnit: unit }, source, options), fromWorkbook: true };
  return roles.rules.reduce<ProblemFile>((sofar, table) => ruleFileOf(RuleTable.of(table)).addTo(sofar), file);
}

/** What is noted of the costs joins the notes of the `list`. */
function readCosts({ input, file }: SideFile, list: Source, listOptions: ReadOptions): CostTable {
  const options = {
    ...listOptions,
    file,
    firstLine: undefined,
    format: undefined,
    matrix: undefined,
    metric: undefined,
  };
  if (isWorkbook(input)) return costsInSheet(sheetWith(input, options, 'costs', holdsCosts), list);
  const source = new Source(input, options);
  const reading = readText(source, options);
  list.include(source);
  return costTableOf(reading, source, options.directed);
}

function costsInSheet(table: Table, list: Source): CostTable {
  const reading = readTable(table);
  list.include(table.source);
  return costTableOf(
    { ...reading, costUnit: reading.costUnit ?? unitInSheetName(table.source) },
    table.source,
    table.options.directed,
  );
}

function unitInSheetName({ file = '' }: Source): MeasureUnit | undefined {
  return unitIn(file.slice(file.lastIndexOf('[') + 1, -1));
}

function finish(reading: Reading & { format: Format }, source: Source, options: ReadOptions): ProblemFile {
  const { problem, costUnit, timeUnit, clock, delivered } = withJob(reading, source, options);
  const { format, columns, sheet } = reading;
  const [notes, warnings] = [[...source.notes], [...source.warnings]];
  return {
    problem,
    format,
    notes,
    warnings,
    locate: locatorOf(source, reading),
    columns,
    sheet,
    costUnit,
    timeUnit,
    clock,
    delivered,
  };
}
