import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { decodeOutcomes, END_OF_SCRIPT, encodeCase } from './script.js';
import { cleanEnvironment, GFORTRAN } from './workspace.js';

const SOURCE = new URL('programs/interpreter.F90', import.meta.url);

export function compileInterpreter(workspace, compiler = GFORTRAN) {
  const flags = compiler === GFORTRAN ? ['-ffree-line-length-none', '-fno-backtrace'] : [];
  workspace.compile(SOURCE, 'interpreter', { compiler, flags });
}

/** What the compiled interpreter makes of each case. One that kills or hangs its run-time library gives { crash }. */
export function playInFortran(workspace, cases) {
  const scripts = cases.map(encodeCase);
  writeFileSync(workspace.path('script'), Buffer.concat([...scripts, END_OF_SCRIPT]));

  const outcomes = [];
  while (outcomes.length < cases.length) {
    const offset = scripts.slice(0, outcomes.length).reduce((sum, script) => sum + script.length, 0);
    writeFileSync(workspace.path('results'), '');
    const { error, signal, status, stderr } = spawnSync(workspace.path('interpreter'), [String(offset)], {
      cwd: workspace.folder,
      env: cleanEnvironment,
      encoding: 'latin1',
    });
    if (error) throw error;
    const finished = decodeOutcomes(readFileSync(workspace.path('results')), cases.slice(outcomes.length));
    outcomes.push(...finished);
    // An earlier case may have damaged the heap, so a case is blamed only when it kills a fresh process.
    if (finished.length === 0) {
      const cause = signal === 'SIGALRM' ? 'hang' : (signal ?? `exit ${status}`);
      outcomes.push({ crash: `${cause} ${stderr.trim().replace(/\s+/g, ' ').slice(0, 200)}`.trim() });
    }
  }
  return outcomes;
}
