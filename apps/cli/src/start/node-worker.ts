import { loadCommand } from './load-command';

void loadCommand().exports.entries.solveWorker();
