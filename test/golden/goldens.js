import { readFileSync, rmSync } from 'node:fs';

/** Each file in output/, with the program in programs/ and the gfortran options that make it. */
export const goldens = {
  'descriptors.txt': ['descriptors.f90'],
  'list.txt': ['list.f90'],
  'records.dat': ['records.f90'],
  'records-marker8.dat': ['records.f90', '-frecord-marker=8'],
  'records-big-endian.dat': ['records.f90', '-fconvert=big-endian'],
  'records-subrecords.dat': ['records.f90', '-fmax-subrecord-length=16'],
  'records-all.dat': ['records.f90', '-frecord-marker=8', '-fconvert=big-endian', '-fmax-subrecord-length=10'],
  'direct.dat': ['direct.f90'],
  'direct.txt': ['direct-text.f90'],
  'stream.dat': ['stream.f90'],
};

export const goldenUrl = (name) => new URL(`output/${name}`, import.meta.url);

/** The bytes that gfortran gives for a golden file now. */
export function produce(workspace, name) {
  const [program, ...flags] = goldens[name];
  workspace.compile(new URL(`programs/${program}`, import.meta.url), 'golden', { flags });
  rmSync(workspace.path('result'), { force: true });
  workspace.run('golden');
  return readFileSync(workspace.path('result'));
}
