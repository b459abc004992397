import { suggestion } from '../errors/suggestion.js';
import { NAMED_SETTINGS, VARIABLE_PREFIX } from '../settings/names.js';
import { type Assignment, assignment } from './configure.js';

type Environment = Record<string, string | undefined>;

export const CONFIG_VARIABLE = `${VARIABLE_PREFIX}CONFIG`;

/** An empty variable counts as unset. */
export function environmentAssignments(environment: Environment): Assignment[] {
  return NAMED_SETTINGS.filter(({ variable }) => environment[variable]).map(({ setting, variable }) =>
    assignment(setting, environment[variable], variable),
  );
}

/** These are no errors, since one environment may serve several releases. */
export function unknownVariableWarnings(environment: Environment): string[] {
  const known = [CONFIG_VARIABLE, ...NAMED_SETTINGS.map(({ variable }) => variable)];
  return Object.keys(environment)
    .filter((name) => name.startsWith(VARIABLE_PREFIX) && !known.includes(name))
    .map(
      (name) =>
        `${name} is no setting, and is ignored${suggestion(
          name,
          known.map((each) => ({ name: each })),
        )}`,
    );
}
