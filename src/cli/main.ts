#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';

const { version, description } = createRequire(import.meta.url)('../../package.json');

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
  console.error(`fortran-io: ${(error as Error).message}`);
  process.exitCode = 1;
}
