// A flag for each setting, which every command takes.
import { type Command, Option } from 'commander';
import { NAMED_SETTINGS } from '../../settings/names.js';
import { assignment } from '../../setup/configure.js';
import { start } from '../../setup/node/start.js';

/** The library is started once the flags are known, since they override a file or variable that would fail. */
export function addSettingFlags(program: Command): void {
  program.optionsGroup('Settings, for any command:').option('--config <file>', 'INI file of settings');
  const options = NAMED_SETTINGS.map(({ setting, flag }) => {
    const listed = setting.form.includes('|');
    const about = listed ? `${setting.about}: ${setting.form.replaceAll('|', ', ')}` : setting.about;
    const option = new Option(`${flag} <${listed ? 'name' : setting.form}>`, about);
    program.addOption(option);
    return { setting, flag, name: option.attributeName() };
  });
  program.optionsGroup('Options:').hook('preAction', () => {
    const given = program.opts();
    const flags = options.filter(({ name }) => given[name] !== undefined);
    start(
      given.config,
      flags.map(({ setting, flag, name }) => assignment(setting, given[name], flag)),
    );
  });
}
