import { PROMISE_LIMIT, WIDE_LIMIT } from '../workloads.js';

/** Adds to each timing its `multiple` of the baseline's speed and, for ours, its standing against a floor or a limit. */
export function score(workloads) {
  return workloads.map(({ programs, ...workload }) => {
    const usual = workloads.find(({ id }) => id === workload.usual);
    const blocking = workloads.find(({ id }) => id === workload.blocking);
    const baseline = workload.results[workload.baseline]?.ns;
    const scored = Object.entries(workload.results).map(([id, measured]) => {
      const result = { ...measured };
      if (result.ns && baseline) {
        result.multiple = baseline / result.ns;
        result.floor = workload.floors?.[id];
        if (result.floor) result.met = result.multiple >= result.floor;
      }
      if (result.ns && usual?.results[id].ns) {
        result.costOverUsual = result.ns / usual.results[id].ns;
        result.withinLimit = result.costOverUsual <= WIDE_LIMIT;
      }
      if (result.ns && blocking?.results[id].ns) {
        result.costOverBlocking = result.ns / blocking.results[id].ns;
        result.withinLimit = result.costOverBlocking <= PROMISE_LIMIT;
      }
      return [id, result];
    });
    return { ...workload, results: Object.fromEntries(scored) };
  });
}
