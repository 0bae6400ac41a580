import { InputError } from '../input-error';
import { COST_PATTERN } from '../model/schema';
import { quote } from '../words';

const COST_TEXT = new RegExp(COST_PATTERN);
/** The largest power of ten that a double holds exactly. */
const MAX_DECIMAL_SCALE = 1e22;

/**
 * The greatest common divisor of two integers, which is never negative.
 * @internal
 */
export function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/**
 * Reads costs as doubles, and finds on the way a factor that makes them all integers. A number stands for the
 * shortest decimal that rounds to it, so 0.1 is one tenth.
 */
export class CostScale {
  #decimal = 1;
  #fraction = 1;
  #possible = true;
  #largest = 0;

  /** The value of a cost, or NaN if it is not one. */
  read(cost: unknown): number {
    if (typeof cost !== 'number') return typeof cost === 'string' ? this.#readText(cost) : NaN;
    const size = Math.abs(cost);
    if (!(size < Infinity)) return NaN;
    if (size > this.#largest) this.#largest = size;
    if (this.#possible && Math.floor(cost) !== cost) this.#fitDecimal(size);
    return cost;
  }

  /** Notes that the values will be added to others that no factor makes integers. */
  giveUp(): void {
    this.#possible = false;
  }

  #fitDecimal(size: number): void {
    while (this.#possible && Math.round(size * this.#decimal) / this.#decimal !== size) {
      this.#decimal *= 10;
      this.#possible = this.#decimal <= MAX_DECIMAL_SCALE && size * this.#decimal < 2 ** 53;
    }
  }

  #readText(text: string): number {
    const match = COST_TEXT.exec(text);
    if (!match) return NaN;
    const [, above, below, digits] = match;
    if (digits !== undefined) {
      const value = Number(text);
      // Rounding to a double lost something unless the double prints the same digits.
      if (significant(digits) !== significant(Math.abs(value).toExponential().split('e')[0]!)) this.#possible = false;
      return this.read(value);
    }
    const [numerator, denominator] = [Number(above), Number(below)];
    if (!Number.isFinite(numerator + denominator)) return NaN;
    this.#possible &&= Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator);
    if (this.#possible) {
      const reduced = denominator / gcd(numerator, denominator);
      this.#fraction *= reduced / gcd(this.#fraction, reduced);
      this.#possible = Number.isSafeInteger(this.#fraction);
    }
    this.#largest = Math.max(this.#largest, Math.abs(numerator / denominator));
    return numerator / denominator;
  }

  /**
   * Scales everything read to integers, in place, if `room` times the largest then stays below 2^53.
   * Returns the factor, or undefined if the values were left as doubles.
   */
  finish(room: number, field: string, ...lists: Float64Array[]): number | undefined {
    if (this.#largest * room > 1e300) {
      throw new InputError(`Values as large as ${this.#largest} overflow when added up; use a larger unit.`, { field });
    }
    if (!this.#possible) return undefined;
    const scale = this.#decimal * (this.#fraction / gcd(this.#decimal, this.#fraction));
    if (scale !== this.#decimal && !Number.isSafeInteger(scale)) return undefined;
    if (room * this.#largest * scale >= 2 ** 53) return undefined;
    if (scale > 1)
      for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = Math.round(list[i]! * scale);
    return scale;
  }
}

function significant(digits: string): string {
  const all = digits.replace('.', '');
  let [from, to] = [0, all.length];
  while (from < to && all[from] === '0') from++;
  while (to > from && all[to - 1] === '0') to--;
  return all.slice(from, to);
}

/** Throws the error for something that `CostScale.read` did not accept. */
export function refuseCost(cost: unknown, field: string, hint = ''): never {
  const expected = 'A cost is a finite number, or a string such as "2.5" or "1/3"';
  throw new InputError(`${expected}, but found ${quote(cost)}.${hint}`, { field });
}
