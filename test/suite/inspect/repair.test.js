import { repair } from 'fortran-io/inspect';
import { expect, test } from 'vitest';
import { bytesOf, ints, NATIVE, records, SWAPPED } from '../../support/bytes.js';
import { failure } from '../../support/failure.js';

test.each([{ convert: SWAPPED }, { recordMarker: 8 }])('%j, which the markers contradict, drops nothing', (options) => {
  const file = records([ints(5, 264), bytesOf(Float64Array.of(-0, 0.1, 0.2)), ints(), ints(1, 2, 3)]);
  expect(failure(() => repair(file, options)).message).toContain(`convert: '${NATIVE}', recordMarker: 4`);
  expect(repair(file, { convert: NATIVE, recordMarker: 4 })).toMatchObject({ records: 4, dropped: [] });
});
