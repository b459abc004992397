import { LOG_LEVELS, settings } from './settings.js';

type Level = Exclude<(typeof LOG_LEVELS)[number], 'silent'>;

export function isLogged(level: Level): boolean {
  return LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(settings.log.level);
}

export function log(level: Level, message: string): void {
  if (isLogged(level)) console.error(`fortran-io: ${message}`);
}
