// mpirun -n 4 node ranks.js field.dat, or srun -n 4 node ranks.js field.dat
// Each rank writes every nth row of one direct-access file. They need no MPI library, and no word with each other.
import { iolength, open, print } from 'fortran-io';

const [NX, NY] = [1000, 100];

// mpirun comes first, since under Slurm it inherits the variables of the batch script.
const LAUNCHERS = [
  ['OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE'],
  ['PMI_RANK', 'PMI_SIZE'],
  ['SLURM_PROCID', 'SLURM_NTASKS'],
];
const names = LAUNCHERS.find((pair) => pair.every((name) => name in process.env));
const [rank, ranks] = names?.map((name) => Number(process.env[name])) ?? [0, 1];

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error('usage: mpirun -n 4 node ranks.js output');
  process.exit(2);
}

const row = new Float64Array(NX);
const file = open(path, { access: 'direct', recl: iolength(row), shared: true });
for (let j = rank; j < NY; j += ranks) {
  for (let i = 0; i < NX; i++) row[i] = j * NX + i;
  file.write({ rec: j + 1 }, row);
}
const { recordsWritten } = file.inquire();
file.close();
print('("rank ",I0," of ",I0," wrote ",I0," rows")', rank, ranks, recordsWritten);
