import { quote } from '@pohpp/core';
import type { Moment, WrittenDate } from '../cells/times';
import { SECONDS, type TimeUnit } from '../cells/units';
import type { JobOptions } from '../read-options';

/** The user's own notation for times. */
export interface Clock {
  /** A time of the problem, such as 510, as the user would write it, such as `8:30 AM`. */
  readonly format: (time: number) => string;
}

/** A moment with the way to refuse it. */
export interface PlacedMoment {
  readonly moment: Moment;
  readonly text: string;
  readonly fail: (detail: string) => never;
}

const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;

const padded = (number: number) => String(number).padStart(2, '0');

/** Counts the moments of one job from the midnight before the first of them, and writes times as they are written. */
export class Calendar {
  readonly #style: Moment;
  readonly #date: WrittenDate | undefined;
  readonly #order: 'dmy' | 'mdy';
  readonly #zone: number;
  readonly #firstDay: number = 0;
  readonly #spansDays: boolean = false;

  constructor(all: readonly PlacedMoment[], dateOrder: JobOptions['dateOrder']) {
    const timed = all.map(({ moment }) => moment).filter(({ seconds }) => seconds !== undefined);
    this.#style = { ...timed[0], unpadded: timed.some(({ unpadded }) => unpadded) };
    this.#zone = timed.find(({ zone }) => zone !== undefined)?.zone ?? 0;
    const dated = all.filter(({ moment }) => moment.date);
    this.#date = dated[0]?.moment.date;
    this.#order = dateOrder ?? orderOf(dated);
    if (dated.length === 0) return;
    const days = new Set(dated.map((each) => this.#dayOf(each)));
    this.#firstDay = Math.min(...days);
    this.#spansDays = days.size > 1;
  }

  /** Whether the job has several dates, so that a time without one may be on any. */
  get spansDays(): boolean {
    return this.#spansDays;
  }

  /** A date without a time is the day's beginning, or its end if it `closes` a window. */
  secondsOf(placed: PlacedMoment, closes: boolean): number {
    const { date, seconds = closes ? DAY_SECONDS : 0, zone = this.#zone } = placed.moment;
    return (date ? this.#dayOf(placed) - this.#firstDay : 0) * DAY_SECONDS + seconds - zone + this.#zone;
  }

  clock(unit: TimeUnit): Clock {
    return { format: (time) => this.#format(time * SECONDS[unit]) };
  }

  #format(exact: number): string {
    const { twelveHours, showsSeconds, unpadded } = this.#style;
    const total = showsSeconds ? Math.round(exact) : Math.round(exact / 60) * 60;
    const day = Math.floor(total / DAY_SECONDS);
    const seconds = total - day * DAY_SECONDS;
    const hour = Math.floor(seconds / 3600);
    const shown = twelveHours ? hour % 12 || 12 : hour;
    const time = [
      unpadded ? shown : padded(shown),
      padded(Math.floor(seconds / 60) % 60),
      ...(showsSeconds ? [padded(seconds % 60)] : []),
    ].join(':');
    const text = twelveHours ? `${time} ${hour < 12 ? 'AM' : 'PM'}` : time;
    if (!this.#date) return day === 0 ? text : `${text} (day ${day + 1})`;
    const iso = new Date((this.#firstDay + day) * DAY_MS).toISOString().slice(0, 10);
    const [year, month, dayOfMonth] = iso.split('-');
    const parts = this.#order === 'dmy' ? [dayOfMonth, month, year] : [month, dayOfMonth, year];
    return `${this.#date.separator ? parts.join(this.#date.separator) : iso} ${text}`;
  }

  #dayOf({ moment, text, fail }: PlacedMoment): number {
    const { year, first, second, order, separator } = moment.date!;
    const [month, day] = (separator ? this.#order : order) === 'dmy' ? [second, first] : [first, second];
    const date = new Date(Date.UTC(year, month - 1, day));
    if (date.getUTCMonth() !== month - 1)
      fail(
        `${quote(text)} is no date${separator ? `, read as ${this.#order === 'dmy' ? 'day, month' : 'month, day'}, year` : ''}.`,
      );
    return date.getTime() / DAY_MS;
  }
}

/** Whether the day or the month comes first. If all dates are one, it does not matter. */
function orderOf(dated: readonly PlacedMoment[]): 'dmy' | 'mdy' {
  const open = dated.filter(({ moment }) => moment.date!.separator);
  const shown = open.find(({ moment }) => moment.date!.order)?.moment.date!.order;
  const days = new Set(
    dated.map(({ moment: { date } }) => [date!.year, date!.first, date!.second, !date!.separator].join()),
  );
  const doubted = open.find(({ moment: { date } }) => date!.first !== date!.second);
  if (!shown && doubted && days.size > 1)
    doubted.fail(`${quote(doubted.text)} may begin with its day or with its month. Give --date-order dmy or mdy.`);
  return shown ?? 'dmy';
}
