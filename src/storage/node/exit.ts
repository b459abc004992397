// The work that is left for the end of the process, or of a worker.
import { log } from '../../types/log.js';

const actions: ((isLast: boolean) => void)[] = [];
let hasRun = false;

function runActions(): void {
  hasRun = true;
  const isLast = process.listeners('exit').at(-1) === runActions;
  for (const action of actions) {
    try {
      action(isLast);
    } catch (error) {
      log('error', `data was lost at exit: ${(error as Error).message}`);
      process.exitCode ||= 2;
    }
  }
}

export function atExit(action: (isLast: boolean) => void): void {
  if (actions.push(action) === 1) process.on('exit', runActions);
}

/** A listener that is added during the exit is never called, and only Node's own flag tells of that case. */
export function isExiting(): boolean {
  return hasRun || (process as { _exiting?: boolean })._exiting === true;
}
