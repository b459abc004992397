import type { Command } from 'commander';
import { addBench } from './bench.js';

export function addCommands(program: Command): void {
  addBench(program);
}
