// node centroid.js data/particle.txt report.txt
// Reads "count name" and then a line "id x y z" for each point, and reports the points and their centroid.
import { character, FortranIOError, int32, open, real64, rows } from 'fortran-io';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function report(inputPath, outputPath) {
  const input = open(inputPath, { status: 'old', action: 'read' });
  const [count, name] = input.read('*', int32, character());
  const [points] = input.read('*', rows({ id: int32, x: real64, y: real64, z: real64 }, count));
  input.close();

  const output = open(outputPath, { status: 'replace', action: 'write' });
  output.write('(A,": ",I0," points")', name, count);
  output.write('(A8,3A7)', 'id', 'x', 'y', 'z');
  output.write('(I8,3F7.2)', rows(points));
  output.write('("centroid",3F7.2)', mean(points.x), mean(points.y), mean(points.z));
  output.close();
}

const paths = process.argv.slice(2);
if (paths.length !== 2) {
  console.error('usage: node centroid.js input output');
  process.exit(2);
}
try {
  report(...paths);
} catch (error) {
  if (!(error instanceof FortranIOError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
