#!/usr/bin/env node
import { loadCommand } from './start/load-command';

const { exports, saveCache } = loadCommand();
void exports.entries.command().then(saveCache);
