import { SingleBar } from 'cli-progress';
import type { Progress } from '../../public.js';

/** Runs a task with a bar on standard error, if that is a terminal and the task's `output` does not go there too. */
export function withProgress<T>(
  label: string,
  task: (onProgress: (progress: Progress) => void) => T,
  output?: string,
): T {
  if (!process.stderr.isTTY || (output === '-' && process.stdout.isTTY)) return task(() => undefined);
  const bar = new SingleBar({
    format: `${label} [{bar}] {percentage}%`,
    clearOnComplete: true,
    fps: 20,
    linewrap: true,
  });
  bar.start(1, 0);
  try {
    return task(({ done, total }) => bar.update(total > 0 ? done / total : 0));
  } finally {
    bar.stop();
  }
}
