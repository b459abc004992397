import { LOG_LEVELS, settings } from './settings.js';

export function log(level: Exclude<(typeof LOG_LEVELS)[number], 'silent'>, message: string): void {
  if (LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(settings.log.level)) console.error(`fortran-io: ${message}`);
}
