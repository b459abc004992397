#!/usr/bin/env node
// The executable: all that concerns the process. program.ts has the commands.
import { BROKEN_PIPE_STATUS, exitForBrokenPipe } from '../storage/node/exit.js';
import { runCommand } from './program.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') exitForBrokenPipe();
  console.error(`fortran-io: cannot write to standard output: ${error.message}`);
  process.exit(1);
});

const status = await runCommand(process.argv.slice(2));
if (status === BROKEN_PIPE_STATUS) exitForBrokenPipe();
process.exitCode = status;
