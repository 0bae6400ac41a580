import { Option, type Command } from 'commander';
import { batchFlags } from './batch/flags';
import { drawingFlags } from './drawings/flags';
import { checkFlags, integer, limitFlags, readFlags, searchFlags } from './flags';
import type { Handler } from './io';

/** A command as the parser knows it. Its code is loaded only when it runs. */
export interface CommandSpec {
  /** The name and the arguments, such as `solve <file>`. */
  readonly usage: string;
  readonly summary: string;
  readonly options: () => Option[];
  readonly examples: readonly string[];
  /** Adds flags or help that come from a library. Called only if the command is the one asked for. */
  readonly extend?: (command: Command, args: readonly string[]) => Promise<void>;
  readonly load: () => Promise<{ run: Handler }>;
}

const json = () => new Option('--json', 'print JSON and nothing else');
const optimal = (what: string) => new Option('--optimal', what);
const output = (what: string) => new Option('-o, --output <file>', what);

export const COMMANDS: readonly CommandSpec[] = [
  {
    usage: 'solve <file>',
    summary: 'find the cheapest path, or the reason why there is none',
    options: () => [
      json(),
      output(
        'also save the result (.json), plan (.xlsx, .csv, .tsv), map (.gpx, .geojson), path (.tour, .txt) or drawing',
      ),
      new Option('--columns <which>', "of a plan: all adds the unit, times, load and the file's own columns").choices([
        'all',
        'basic',
      ]),
      new Option('--map-links', 'also print links that open the route on a phone, a few stops each'),
      new Option('--bom', 'begin a .csv or .tsv with the mark that tells Windows Excel it is UTF-8'),
      new Option('--initial-path <file>', 'start from this path, which may be out of date'),
      new Option('--certificate <file>', 'also save a proof of the answer, for pohpp check'),
      new Option('--all', 'list every valid path, one a line').conflicts([
        'output',
        'initialPath',
        'columns',
        'mapLinks',
        'certificate',
        'solver',
        'gap',
        'stall',
      ]),
      optimal('with --all: only the cheapest paths'),
      ...readFlags(),
      ...drawingFlags(),
      ...searchFlags(),
    ],
    examples: [
      'pohpp solve examples/delivery-round.json',
      'pohpp solve examples/stops.csv --start warehouse --tour --output route.csv',
      'pohpp solve examples/changeover-plan.csv --precedences examples/changeover-rules.csv --json',
      'pohpp solve examples/press-line.sop --certificate press-line.proof',
      'pohpp solve examples/parts-sheet.svg --output sorted.svg --time-limit 1',
      'pohpp solve examples/press-line.sop --all --optimal',
    ],
    load: () => import('./commands/solve'),
  },
  {
    usage: 'verify <file> <pathfile>',
    summary: 'check a path against a problem, and add up its cost',
    options: () => [
      json(),
      new Option('--check-cost', "exit with 3 if a result's own cost is not the path's"),
      ...readFlags(),
    ],
    examples: ['pohpp verify examples/stops.csv route.csv --start warehouse --tour'],
    load: () => import('./commands/verify'),
  },
  {
    usage: 'check <file> <proof>',
    summary: 'check a certificate against a problem, and say what it proves',
    options: () => [json(), ...readFlags(), ...checkFlags()],
    examples: ['pohpp check examples/press-line.sop press-line.proof'],
    load: () => import('./commands/check'),
  },
  {
    usage: 'analyze <file>',
    summary: 'measure a problem, and say which solver suits it',
    options: () => [json(), ...readFlags()],
    examples: ['pohpp analyze examples/laser-job.json'],
    load: () => import('./commands/analyze'),
  },
  {
    usage: 'convert <file>',
    summary: 'write a problem in another format, if nothing is lost',
    options: () => [
      new Option('--to <format>', 'the format to write (default: by the extension of --output)').choices([
        'json',
        'sop',
        'graph6',
        'lp',
      ]),
      new Option('--renumber', 'for sop and graph6: replace names by numbers; for sop, add ends where needed'),
      output('write to this file instead of standard output'),
      ...readFlags(),
    ],
    examples: [
      'pohpp convert examples/stops.csv --start warehouse --to json',
      'pohpp convert examples/press-line.sop -o press-line.json',
      'pohpp convert examples/press-line.sop -o press-line.lp',
    ],
    load: () => import('./commands/convert'),
  },
  {
    usage: 'count <file>',
    summary: 'count the valid paths; a path and its reverse are two',
    options: () => [json(), optimal('count only the cheapest paths'), ...readFlags(), ...limitFlags()],
    examples: ['pohpp count examples/press-line.sop', 'echo IheA@GUAo | pohpp count -'],
    load: () => import('./commands/count'),
  },
  {
    usage: 'draw <file>',
    summary: "draw the graph with its solved path, the order, or a drawing's travel",
    options: () => [
      output('write to this file (.svg, .dot) instead of standard output'),
      new Option('--to <format>', 'the format to write (default: by --output, else svg)').choices(['svg', 'dot']),
      new Option('--hasse', 'draw the Hasse diagram of the order'),
      new Option('--path <file>', 'show this path instead of solving'),
      new Option('--no-solve', 'show no path'),
      ...readFlags(),
      ...drawingFlags(),
      ...searchFlags(),
    ],
    examples: ['pohpp draw examples/laser-job.json -o job.svg', 'pohpp draw examples/laser-job.json --hasse --to dot'],
    load: () => import('./commands/draw'),
  },
  {
    usage: 'generate <family>',
    summary: 'make a problem of a seeded family',
    options: () => [
      new Option('--seed <n>', 'the same seed gives the same problem (default: 1)').argParser(integer),
      output('write to this file instead of standard output'),
    ],
    examples: ['pohpp generate grid --rows 4 --columns 5 --seed 7 | pohpp solve -', 'pohpp generate grid --help'],
    extend: async (command, args) => (await import('./commands/generate')).extend(command, args),
    load: () => import('./commands/generate'),
  },
  {
    usage: 'reduce <kind> <file>',
    summary: 'turn a neighbouring problem into one of ours, or solve it as one',
    options: () => [
      new Option('--solve', 'print the decoded answer instead of the problem'),
      new Option('--json', 'with --solve: print the whole result, with the answer under "answer"'),
      output('write to this file instead of standard output'),
      ...readFlags(),
      ...searchFlags(),
    ],
    examples: [
      "echo '[[1,0],[1,1]]' | pohpp reduce triangular-matrix - --solve",
      'pohpp reduce path-to-tour examples/stops.csv',
    ],
    extend: async (command) => (await import('./commands/reduce')).extend(command),
    load: () => import('./commands/reduce'),
  },
  {
    usage: 'batch <file|folder...>',
    summary: 'solve many instances on all cores, and write a line of JSON for each',
    options: () => [
      output('write to this new file (.jsonl) instead of standard output'),
      ...batchFlags(),
      ...readFlags(),
      ...searchFlags(),
    ],
    examples: [
      'pohpp batch examples/delivery-round.json examples/press-line.sop -o results.jsonl --resume',
      'pohpp batch examples/laser-job.json --seeds 1..8 --shard 1/2 --time-limit 0.2',
      'nauty-geng -c 7 | pohpp batch -',
    ],
    load: () => import('./batch/batch'),
  },
  {
    usage: 'merge <file...>',
    summary: "join the files of batch, keeping each instance's best path and best bound",
    options: () => [output('write to this file (.jsonl) instead of standard output')],
    examples: ['pohpp merge shard-*.jsonl -o best.jsonl'],
    load: () => import('./batch/merge'),
  },
];
