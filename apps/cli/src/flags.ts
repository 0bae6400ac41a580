// Flags that several commands share. Loaded at every start, so it imports types only from the libraries.
import type { Metric } from '@pohpp/core';
import type { ReadOptions } from '@pohpp/formats';
import { InvalidArgumentError, Option } from 'commander';
import { jobFlags, tableFlags, type TableFlags } from './reading-flags';

/** How a file is read, and the rules that are added to it. */
export interface ReadFlags extends TableFlags, Pick<ReadOptions, 'format' | 'decimal' | 'encoding' | 'directed'> {
  readonly precedences?: string;
  readonly start?: string;
  readonly end?: string;
  readonly tour?: boolean;
  readonly cyclic?: boolean;
  readonly metric?: Metric;
}

export interface LimitFlags {
  readonly timeLimit: number;
  readonly workLimit?: number;
  readonly memoryLimit?: number;
}

export interface SearchFlags extends LimitFlags {
  readonly solver?: string;
  readonly threads?: number;
  readonly seed?: number;
  readonly gap?: number;
  readonly stall?: number;
  readonly explain?: boolean;
  /** The file for a certificate. Only `solve` has this flag. */
  readonly certificate?: string;
}

const DEFAULT_SECONDS = 10;

/** A parser for a flag's number. Unlike `Number`, it takes neither a blank nor hexadecimal. */
export function numberFlag(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = /^(inf|infinity|none)$/i.test(text) ? Infinity : /^[-+.\de]+$/i.test(text) ? Number(text) : NaN;
    if (Number.isNaN(value) || !accepts(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const integer = numberFlag('a whole number', Number.isSafeInteger);
const fromZero = numberFlag('a number, 0 or more, without a unit', (value) => value >= 0);
const aboveZero = numberFlag('a number above 0, without a unit', (value) => value > 0);
const count = numberFlag('a whole number, 1 or more', (value) => Number.isSafeInteger(value) && value >= 1);
const share = numberFlag('a share, such as 0.01 for one per cent', (value) => value >= 0);

const grouped = (heading: string, options: Option[]) => options.map((option) => option.helpGroup(heading));

export function readFlags(): Option[] {
  return [
    ...grouped('Rules:', [
      new Option('--precedences <file>', 'add "this before that" pairs or tiers from a table or JSON').argParser(once),
      new Option('--start <vertex>', 'the first vertex'),
      new Option('--end <vertex>', 'the last vertex'),
      new Option('--tour', 'return to the start'),
      new Option('--cyclic', 'with --tour and no start: count the order from wherever is best'),
      new Option('--no-tour', 'do not return, even if the file says so'),
      new Option('--directed', 'edges are one-way'),
      new Option('--metric <name>', 'between points: euclidean, manhattan, chebyshev or haversine'),
    ]),
    ...grouped('Times and loads:', jobFlags()),
    ...grouped('Reading:', [
      new Option(
        '--format <name>',
        'json, tsplib, sop, csv, tsv, edges, matrix, stops, dimacs, graph6, sparse6, digraph6, dot or tsptw; in solve and draw also svg or gcode (default: by content)',
      ),
      new Option('--decimal <mark>', 'the decimal mark in a table').choices(['point', 'comma']),
      new Option('--encoding <name>', 'such as windows-1250 (default: UTF-8, UTF-16 or Windows-1252)'),
      ...tableFlags(),
    ]),
  ];
}

/** A second file would silently replace the rules of the first. */
function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give it once, with all the pairs in one file.');
  return value;
}

export function limitFlags(): Option[] {
  return grouped('Limits:', [
    new Option('--time-limit <seconds>', 'stop after this long, or "none"')
      .argParser(fromZero)
      .default(DEFAULT_SECONDS),
    new Option('--work-limit <units>', 'stop after this much work; repeatable on one thread').argParser(fromZero),
    new Option('--memory-limit <mb>', "for the solvers' tables (default: 2048)").argParser(aboveZero),
  ]);
}

export function checkFlags(): Option[] {
  return grouped('Limits:', [
    new Option('--time-limit <seconds>', 'refuse after this long, or "none" (default: 60)').argParser(fromZero),
    new Option('--memory-limit <mb>', "for the checker's tables (default: 2048)").argParser(aboveZero),
  ]);
}

export function searchFlags(): Option[] {
  return [
    ...limitFlags(),
    ...grouped('Limits:', [
      new Option('--gap <share>', 'stop once within this share of the optimum, such as 0.01').argParser(share),
      new Option('--stall <seconds>', 'stop after this long with no better path').argParser(aboveZero),
    ]),
    ...grouped('Search:', [
      new Option(
        '--solver <name>',
        'auto (the default), width, near-chain, outerplanar, treewidth, beam, local, backtrack, cuts or labels',
      ),
      new Option('--threads <n>', 'the most threads to use (default: all cores)').argParser(count),
      new Option('--seed <n>', 'for the random choices of the search (default: 1)').argParser(integer),
      new Option('--no-explain', 'if no path exists, skip narrowing down the rules that conflict'),
    ]),
  ];
}
