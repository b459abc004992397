// Rewrites output/ with gfortran 12 on a little-endian machine: node test/golden/regenerate.js
import { writeFileSync } from 'node:fs';
import { Workspace } from '../live/workspace.js';
import { goldens, goldenUrl, produce } from './goldens.js';

const workspace = new Workspace();
try {
  for (const name of Object.keys(goldens)) writeFileSync(goldenUrl(name), produce(workspace, name));
} finally {
  workspace.remove();
}
