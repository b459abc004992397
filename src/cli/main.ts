#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { inFlags } from './support/advice.js';

const { version, description } = createRequire(import.meta.url)('../../package.json');

// A reader that goes away, as under `| head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`fortran-io: cannot write to standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : 1);
});

try {
  // Loaded here so that a bad setting is reported like any other error.
  const { addCommands } = await import('./commands.js');
  const program = new Command('fortran-io')
    .description(description)
    .version(version)
    .showHelpAfterError('(see --help)');
  addCommands(program);
  await program.parseAsync();
} catch (error) {
  console.error(`fortran-io: ${inFlags((error as Error).message)}`);
  process.exitCode = 1;
}
