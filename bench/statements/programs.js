// Generates and builds the workers for workloads that are described statements.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, findTool } from '../harness/tools.js';
import { fortranProgram } from './fortran.js';
import { javascriptWorker } from './javascript.js';
import { writerOf } from './statement.js';

/** Gives each workload `programs[op][language]`, a command. A reader has a `write` too, which makes its file. */
export function buildPrograms(workloads, folder) {
  const jobs = workloads.flatMap((workload) => {
    const { statement, op } = workload;
    const writer = { workload, op: 'write', statement: writerOf(statement) };
    return op === 'read' ? [writer, { workload, op, statement }] : [writer];
  });
  let fortran;
  if (jobs.length > 0 && findTool(['gfortran'])) {
    const source = join(folder, 'statements.f90');
    writeFileSync(source, fortranProgram(jobs));
    fortran = compile('gfortran', source, folder, 'statements', ['-ffree-line-length-none']);
  }
  for (const [index, job] of jobs.entries()) {
    const script = join(folder, `statement${index}.mjs`);
    writeFileSync(script, javascriptWorker(job));
    job.workload.programs = {
      ...job.workload.programs,
      [job.op]: { javascript: [process.execPath, script], fortran: [fortran, String(index)] },
    };
  }
}
