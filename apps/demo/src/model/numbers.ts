import { InputError, quote, type Cost } from '@pohpp/core';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** @throws InputError unless the text is a finite decimal. */
export function parseNumber(text: string, what: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InputError(`${what} is a number such as 2.5, but found ${quote(text)}.`);
  return value;
}

/** A decimal, or a fraction, which stays text so that it is not rounded. @throws InputError for anything else. */
export function parseCost(text: string): Cost {
  return /^\s*-?\d+\/\d+\s*$/.test(text) ? text.trim() : parseNumber(text, 'A cost');
}

const SHORT = new Intl.NumberFormat('en', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});

/** A number for reading: two decimals, or three digits if it is small. The downloads hold all digits. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return size >= 1e16 || (size > 0 && size < 1e-6) ? value.toExponential(2) : SHORT.format(value + 0);
}

/** As `formatNumber`, with zeros added so that decimals line up in a column. */
export function formatAligned(value: number): string {
  const rounded = Math.abs(value) >= 0.1 && Math.abs(value) < 1 ? Number(value.toFixed(2)) : value;
  return formatNumber(rounded).replace(
    /^(-?[\d,]+)(?:\.(\d))?$/,
    (_, whole: string, tenths?: string) => `${whole}.${tenths ?? 0}0`,
  );
}

/** Rounded up, so that a gap is never shown smaller than it is. */
export function formatGap(gap: number): string {
  return `${Math.ceil(gap * 1000 - 1e-9) / 10 || (gap > 0 ? 0.1 : 0)}%`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.ceil(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Drops the round-off that adding decimals leaves, which would make exact costs inexact. */
export const tidy = (value: number): number => Number(value.toPrecision(14));
