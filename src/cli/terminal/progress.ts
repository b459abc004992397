import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../../public.js';

function startBar(label: string): SingleBar {
  // Loaded only here, so that a command with no terminal starts without it.
  const bars: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress');
  const bar = new bars.SingleBar({
    format: `${label} [{bar}] {percentage}%`,
    clearOnComplete: true,
    fps: 20,
    linewrap: true,
  });
  bar.start(1, 0);
  return bar;
}

/**
 * Runs a task, with a bar on standard error from its first report on, if that is a terminal and the task's `output`
 * does not go there too.
 */
export function withProgress<T>(
  label: string,
  task: (onProgress: (progress: Progress) => void) => T,
  output?: string,
): T {
  if (!process.stderr.isTTY || (output === '-' && process.stdout.isTTY)) return task(() => undefined);
  let bar: SingleBar | undefined;
  try {
    return task(({ done, total }) => {
      bar ??= startBar(label);
      bar.update(total > 0 ? done / total : 0);
    });
  } finally {
    bar?.stop();
  }
}
