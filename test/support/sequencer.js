import { readFileSync } from 'node:fs';
import { BaseSequencer } from 'vitest/node';

const startsChildren = ({ moduleId }) => readFileSync(moduleId, 'utf8').includes('support/child.js');

/** A fork costs in proportion to the worker's memory, so the files that start children run before it has grown. */
export class ChildrenFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const projects = [...new Set(sorted.map(({ project }) => project))];
    return projects.flatMap((project) => {
      const own = sorted.filter((file) => file.project === project);
      return [...own.filter(startsChildren), ...own.filter((file) => !startsChildren(file))];
    });
  }
}
