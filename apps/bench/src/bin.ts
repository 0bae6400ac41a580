import { Command, InvalidArgumentError, Option } from 'commander';
import { certificateSuite } from './suites/certificates';
import { daySuite } from './suites/days';
import { drawingSuite } from './suites/drawings';
import { GROUPS } from './suites/families';
import { overheadSuite } from './suites/overhead';
import { raceSuite } from './suites/race';
import { rulesSuite } from './suites/rules';
import { solveSuite } from './suites/solve';
import { threadSuite } from './suites/threads';
import { toursSuite } from './suites/tours';

const atLeast = (least: number) => (text: string) => {
  if (!(Number(text) >= least)) throw new InvalidArgumentError(`Expected a number, ${least} or more.`);
  return Number(text);
};

const program = new Command('bench').description('Measures pohpp. Let nothing else run meanwhile.');

program
  .command('solve', { isDefault: true })
  .description('time and memory on files or generated instances, each run in a fresh process')
  .argument('[places...]', 'files or folders of instances; without any, a generated group')
  .addOption(new Option('--group <name>', 'which generated instances').choices(Object.keys(GROUPS)).default('exact'))
  .option('--baseline <program>', 'a program that fills the published tables, to run beside ours')
  .option('--solver <name>', 'the solver', 'auto')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 60)
  .option('--threads <count>', 'for each run', atLeast(1), 1)
  .option('--seed <number>', 'for the generators and the solver', atLeast(0), 1)
  .option('--warm-ups <count>', 'runs that do not count', atLeast(0), 1)
  .option('--repeats <count>', 'runs whose median is shown', atLeast(1), 3)
  .action(solveSuite);

program
  .command('race')
  .description('cost over time on SOP files, beside other programs, on one thread')
  .argument('<places...>', 'files or folders of instances')
  .option('--known <csv>', 'best known costs, in the columns name and upper')
  .option('--lkh <program>', 'LKH-3')
  .option('--beam <program>', 'dogs-sop, the iterative beam search')
  .option('--ortools <python>', 'a Python that has OR-Tools')
  .option('--plot <file>', 'where to write an SVG plot')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 10)
  .option('--seed <number>', 'for our solver', atLeast(0), 1)
  .action(raceSuite);

program
  .command('rules')
  .description('the time to the best known cost and to a proof, on files with windows or groups')
  .argument('<places...>', 'files or folders of instances')
  .requiredOption('--known <csv>', 'best known costs, in the columns name (of the file) and best')
  .option('--lkh <program>', 'LKH-3, for files with windows')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 10)
  .option('--seed <number>', 'for our solver', atLeast(0), 1)
  .action(rulesSuite);

program
  .command('tours')
  .description('the excess over the best known cost on large point sets, or on pickups and deliveries')
  .argument('<places...>', 'files or folders of instances')
  .requiredOption('--known <csv>', 'best known costs, in the columns name (of the file, without .gz) and best')
  .option('--lkh <program>', 'LKH-3')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 10)
  .option('--threads <count>', 'for our solver', atLeast(1), 1)
  .option('--seed <number>', 'for our solver', atLeast(0), 1)
  .action(toursSuite);

program
  .command('threads')
  .description('the time to reach the same quality on one thread and on several')
  .argument('<places...>', 'files or folders of instances')
  .option('--threads <count>', 'to compare with one', atLeast(1), 2)
  .option('--seeds <count>', 'runs for each instance', atLeast(1), 3)
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 10)
  .action(threadSuite);

program
  .command('days')
  .description('the time to a valid round of 2,000 stops with windows and loads, and plans beside a plain annealer')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 5)
  .action(daySuite);

program
  .command('drawings')
  .description('large SVG files read, ordered and written, and the time to find nesting')
  .option('--strokes <count>', 'in each drawing', atLeast(16), 200_000)
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 24)
  .action(drawingSuite);

program
  .command('certificates')
  .description('the time to solve with a certificate, the time to check it, and its size')
  .argument('<places...>', 'files or folders of instances')
  .option('--time-limit <seconds>', 'for each run', atLeast(0), 30)
  .action(certificateSuite);

program.command('overhead').description('a small call, start-up, and reading large files').action(overheadSuite);

await program
  .parseAsync()
  .catch((error: unknown) => program.error(error instanceof Error ? error.message : String(error)));
