import { parentPort } from 'node:worker_threads';
import { backend, format } from 'fortran-io';

const values = Float64Array.from({ length: 200_000 }, (_, i) => i / 8);
parentPort.postMessage([backend().name, format('(4F10.3)', values).slice(-20)]);
