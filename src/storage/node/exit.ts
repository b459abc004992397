// The work that is left for the end of the process, or of a worker.
import { log } from '../../settings/log.js';

/** What a shell reports of a process that SIGPIPE has ended. */
export const BROKEN_PIPE_STATUS = 141;

const actions: ((isLast: boolean) => void)[] = [];
const interruptions = new Set<() => string>();
let hasRun = false;
let hasPipeBroken = false;

function reportLoss(what: string): void {
  log('error', `data was lost at exit: ${what}`);
  process.exitCode ||= 2;
}

function runActions(): void {
  hasRun = true;
  const isLast = process.listeners('exit').at(-1) === runActions;
  for (const action of actions) {
    try {
      action(isLast);
    } catch (error) {
      reportLoss((error as Error).message);
    }
  }
}

function runInterruptions(): void {
  for (const abandon of interruptions) {
    const what = abandon();
    if (!hasPipeBroken) reportLoss(what);
  }
}

export function atExit(action: (isLast: boolean) => void): void {
  if (actions.push(action) === 1) process.on('exit', runActions);
}

/** Its listener comes and goes, so that it does not settle whose exit handler is the last. */
export function ifInterrupted(abandon: () => string): () => void {
  if (interruptions.size === 0) process.on('exit', runInterruptions);
  interruptions.add(abandon);
  return () => {
    if (interruptions.delete(abandon) && interruptions.size === 0) process.off('exit', runInterruptions);
  };
}

/** A listener that is added during the exit is never called, and only Node's own flag tells of that case. */
export function isExiting(): boolean {
  return hasRun || (process as { _exiting?: boolean })._exiting === true;
}

export function isPipeBroken(): boolean {
  return hasPipeBroken;
}

/** Node ignores SIGPIPE, which is what ends a Fortran program piped into `head`: in silence, and with no success. */
export function exitForBrokenPipe(): never {
  hasPipeBroken = true;
  process.exit(BROKEN_PIPE_STATUS);
}
