import type { Metric, Name } from '@pohpp/core';
import type { MeasureUnit } from './cells/units';
import type { ColumnRole } from './columns/roles';
import type { Format } from './detect';
import type { DecimalMark } from './tables/numbers';
import type { SourceOptions } from './text/source';
import type { FileContent } from './workbook/workbook';

/** What settles a table that has two readings. */
export interface TableOptions {
  /** By default the table's numbers decide, and "1,234" on its own is an error. */
  readonly decimal?: DecimalMark;
  /** True keeps a matrix with one blank triangle one-way. It does not set the problem's `directed`. */
  readonly directed?: boolean;
  /** Takes the file as it is written, where the reader would otherwise correct it with a note, or doubt it. */
  readonly literal?: boolean;
  /** A number that stands for "no arc" among the costs, such as 0 or -1. */
  readonly noArc?: number;
  /** What a dash among the costs stands for. Default `no-arc`. */
  readonly dash?: 'zero' | 'no-arc';
  /** True says that the first row and column of a matrix are names, even if all of them are numbers. */
  readonly labels?: boolean;
  /** True joins the names in a list of edges that differ only in letter case. */
  readonly ignoreCase?: boolean;
  /** The metric of a table of stops. Under `haversine`, a column x is the longitude. */
  readonly metric?: Metric;
  /** The unit of the costs, where the file does not say. */
  readonly costUnit?: MeasureUnit;
  /** The role of a column, whatever its heading and contents say. A key is a heading, or `#3` for the third column. */
  readonly columns?: Readonly<Record<string, ColumnRole | 'ignore'>>;
  /** Columns to leave out, named as in `columns`. */
  readonly ignoreColumns?: readonly string[];
  /** The sheets of a workbook to read. By default they are told apart by their contents. */
  readonly sheets?: readonly string[];
  /** True leaves out the hidden rows of a workbook. */
  readonly skipHidden?: boolean;
}

/** A file beside the problem's own. */
export interface SideFile {
  readonly input: FileContent;
  /** Its name, for messages. */
  readonly file?: string;
}

/** What a day's work has besides its list of stops. */
export interface JobOptions {
  /** The costs for a list of stops: by name, by family or in the order of the rows. */
  readonly matrix?: SideFile;
  /** The stops that are done, in any form of path. */
  readonly done?: SideFile;
  /** The first vertex, where a van takes on what it only delivers. */
  readonly start?: Name;
  /** A time as a table may hold it, such as `08:00`. */
  readonly startTime?: string | number;
  /** When the last stop that is done is left. */
  readonly now?: string | number;
  /** Such as `30km/h`, or a number: the cost that one unit of time covers. */
  readonly speed?: string | number;
  readonly capacity?: number;
  /** How to read `3/4/2026`, if no other date shows it. */
  readonly dateOrder?: 'dmy' | 'mdy';
}

export interface ReadOptions extends SourceOptions, TableOptions, JobOptions {
  /** By default, found from the content. */
  readonly format?: Format;
}
