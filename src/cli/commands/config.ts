import type { Command } from 'commander';
import { backend } from '../../public.js';
import { NAMED_SETTINGS } from '../../settings/names.js';
import { assignmentTo } from '../../setup/configure.js';
import { examples } from '../flags/flags.js';

function config({ json }: { json?: boolean }): void {
  const rows = NAMED_SETTINGS.map(({ key, setting }) => ({ key, ...assignmentTo(setting) }));
  if (json) {
    const settings = Object.fromEntries(rows.map(({ key, value, source }) => [key, { value, source }]));
    console.log(JSON.stringify({ settings, backend: backend() }, null, 2));
    return;
  }
  const cells = rows.map(({ key, setting, value, source }) => [key, setting.spell(value) || '-', source]);
  cells.unshift(['setting', 'value', 'from']);
  const [first, second] = [0, 1].map((column) => Math.max(...cells.map((row) => row[column].length)));
  for (const [key, value, source] of cells) console.log(`${key.padEnd(first)}  ${value.padEnd(second)}  ${source}`);
  const { name, reason } = backend();
  console.log(`\nThe back end in use is ${name}${reason ? `, since ${reason}` : ''}.`);
}

export function addConfig(program: Command): void {
  program
    .command('config')
    .description("show each setting's value, and where it came from")
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('config', 'config --config site.ini --buffer-size 4MiB'))
    .action(config);
}
