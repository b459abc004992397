// The kernels in TypeScript, for where there is no addon and for runs too short to repay a call to it.
// They give the same results as their twins in native/.
import type { Kernels } from '../kernels.js';
import { formatRun } from './format-run.js';
import { parseList, parseRun } from './parse-run.js';
import { scanMarkers } from './scan-markers.js';
import { swapBytes } from './swap-bytes.js';

export const typeScriptKernels: Kernels = {
  overlaps: false,
  formatRun(plan, phase, run, bytes, start, stop, overlappedIo) {
    overlappedIo?.();
    return formatRun(plan, phase, run, bytes, start, stop);
  },
  parseRun(plan, phase, run, bytes, start, end, stop, overlappedIo) {
    overlappedIo?.();
    return parseRun(plan, phase, run, bytes, start, end, stop);
  },
  parseList(options, run, bytes, start, end, stop, overlappedIo) {
    overlappedIo?.();
    return parseList(options, run, bytes, start, end, stop);
  },
  swapBytes,
  scanMarkers,
  expectFill: () => undefined,
  map: () => undefined,
};
