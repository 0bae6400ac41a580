import { quote, type Cost } from '@pohpp/core';
import type { MeasureUnit } from '../cells/units';
import { CLOCK_DURATION, isNoArc, UNKNOWN_COST } from '../cells/words';
import type { Numbers } from './numbers';
import type { Row } from './rows';
import type { Table } from './table';

/** The Accounting format of spreadsheets shows 0 as a dash with spaces on both sides. */
const PADDED_DASH = /(?:^|[\t;,|])"? +- +"?(?=[\t;,|]|$)/m;

interface Example {
  readonly cell: string;
  readonly row: Row;
}

/** Reads the costs of one table: numbers, lengths of time such as 1:05:00, and the words for "no arc". */
export class CostCells {
  readonly #table: Table;
  readonly #numbers: Numbers;
  #withSeconds: Example | undefined;
  #withoutSeconds: Example | undefined;
  #durations = 0;
  #dash: Row | undefined;
  /** The first cell that was read as no arc because its cost is not known, as `NaN` says, and not because it is barred. */
  firstUnknown: Example | undefined;

  constructor(table: Table, numbers: Numbers) {
    this.#table = table;
    this.#numbers = numbers;
  }

  /** A cell as a cost, null for no arc, or NaN if it is neither. */
  read(cell: string, row: Row): Cost | null {
    const cost = this.#numbers.cost(cell, row);
    if (!Number.isNaN(cost)) return cost;
    if (/^[-–—]$/.test(cell)) {
      this.#dash ??= row;
      return this.#table.options.dash === 'zero' ? 0 : null;
    }
    if (!isNoArc(cell)) return this.#duration(cell, row);
    if (!this.firstUnknown && UNKNOWN_COST.test(cell)) this.firstUnknown = { cell, row };
    return null;
  }

  /** Says what was in doubt, and gives the unit that the notation shows. `costs` lists all that were read. */
  finish(costs: () => readonly (Cost | null | undefined)[]): MeasureUnit | undefined {
    const { source, options } = this.#table;
    if (this.#dash && !options.dash && !options.literal && PADDED_DASH.test(source.text)) {
      source.warn(
        'A dash is read as no arc, but the Accounting format of spreadsheets shows 0 like this. Give --dash zero or --dash no-arc.',
        this.#dash.offset,
      );
    }
    const example = this.#withoutSeconds ?? this.#withSeconds;
    if (!example) return undefined;
    const { cell, row } = example;
    if ((this.#withSeconds && this.#withoutSeconds) || costs().filter(Boolean).length > this.#durations)
      this.#table.fail(
        `${quote(cell)} stands among costs that are written in another way. Write all as h:mm:ss, or all as numbers.`,
        row,
      );
    if (this.#withSeconds) source.note(`Costs such as ${quote(cell)} are read as seconds.`, row.offset);
    else if (!options.costUnit)
      source.warn(
        `Costs such as ${quote(cell)} are read as h:mm, in minutes. If they are m:ss, give --cost-unit s.`,
        row.offset,
      );
    return this.#withSeconds ? 's' : 'min';
  }

  #duration(cell: string, row: Row): number {
    const [, large, small, seconds] = CLOCK_DURATION.exec(cell) ?? [];
    if (large === undefined) return NaN;
    const sixtieths = Number(large) * 60 + Number(small);
    if (seconds === undefined) this.#withoutSeconds ??= { cell, row };
    else this.#withSeconds ??= { cell, row };
    const value = seconds === undefined ? sixtieths : sixtieths * 60 + Number(seconds.replace(',', '.'));
    if (value > 0) this.#durations++;
    return value;
  }
}
