import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const GFORTRAN = process.env.GFORTRAN ?? 'gfortran';
export const FLANG = process.env.FLANG ?? 'flang-new-19';

// GFORTRAN_CONVERT_UNIT and its kin would change what the reference programs write.
export const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GFORTRAN|FORT)_/.test(name)),
);

/** A temporary folder in which Fortran programs are compiled and run. */
export class Workspace {
  folder = mkdtempSync(join(tmpdir(), 'fortran-io-live-'));

  path(name) {
    return join(this.folder, name);
  }

  /** Compiles the file at the URL `source` to the program `name`. A missing compiler is a failure, never a skip. */
  compile(source, name, { compiler = GFORTRAN, flags = [] } = {}) {
    try {
      execFileSync(compiler, [...flags, fileURLToPath(source), '-o', name], { cwd: this.folder, stdio: 'pipe' });
    } catch (cause) {
      if (cause.code !== 'ENOENT') throw cause;
      throw new Error(`The live tests need ${compiler}: install it, or name it in GFORTRAN or FLANG`, { cause });
    }
  }

  /** Runs a compiled program to its end and gives its standard output. */
  run(name, args = [], input = '') {
    return execFileSync(this.path(name), args.map(String), {
      cwd: this.folder,
      env: cleanEnvironment,
      input,
      encoding: 'latin1',
      stdio: 'pipe',
      timeout: 60_000,
      maxBuffer: 2 ** 28,
    });
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
