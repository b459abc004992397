// From an open file to an array. The whole file must be the array, so that a wrong type or shape shows.

import { describe, wholeNumber } from '../errors/arguments.js';
import type { OpenFile } from '../storage/open-file.js';
import { fetchAll, fetchAllAsync } from '../storage/slab.js';
import { PIECE } from '../transfer/unformatted/stored-array.js';
import { type Kind, REAL64 } from '../types/kinds.js';
import { fortranStride } from '../types/strided.js';
import { kindOfType } from '../types/types.js';
import { loadDescribed } from './described-array.js';
import { detectForm, type Expectation } from './detect-form.js';
import { loadRecords, loadStream, recordSpecifiers } from './load-binary.js';
import { checkedArrayOptions, isDescribed, type LoadedArray, type ReadArrayOptions } from './options.js';
import { runAwaited, runBlocking, type Steps, step } from './steps.js';
import { loadText } from './text/load-text.js';

const LOADERS = { text: loadText, unformatted: loadRecords, stream: loadStream };

function checkedKind(type: unknown): Kind | undefined {
  const kind = kindOfType(type);
  if (type === undefined || kind?.TypedArray) return kind;
  throw new TypeError(
    `type must be an integer, real or complex type, such as real32; got ${kind?.name ?? describe(type)}`,
  );
}

export function checkedReadOptions(given: ReadArrayOptions<unknown>): ReadArrayOptions<unknown> {
  const options = checkedArrayOptions('readArray', given, ['type', 'skipLines', 'overflow']);
  wholeNumber('skipLines', options.skipLines ?? 0, 0);
  checkedKind(options.type);
  options.signal?.throwIfAborted();
  return options;
}

function* load(file: OpenFile, options: ReadArrayOptions<unknown>): Steps<LoadedArray<unknown>> {
  const kind = checkedKind(options.type);
  const expectation = (): Expectation => {
    const { littleEndian, recordMarker: size } = recordSpecifiers(file, options);
    return { littleEndian, size, kind, shape: options.shape };
  };
  const as = options.as ?? detectForm(file, expectation());
  if (isDescribed(as)) {
    return yield* step(
      () => fetchAll(file, loadDescribed(file, as, kind, options, PIECE)),
      () => fetchAllAsync(file, loadDescribed(file, as, kind, options)),
    );
  }
  if (!kind && as !== 'text') {
    throw new TypeError(`${as} files do not say what type their values have; give one, as in { type: real32 }`);
  }
  const size = file.seekable ? file.size() : 0;
  const { data, shape, bytesRead } = yield* LOADERS[as](file, kind ?? REAL64, options, size);
  options.onProgress?.({ done: size || bytesRead, total: size });
  options.signal?.throwIfAborted();
  return { data, shape: [...shape], stride: fortranStride(shape) };
}

export function loadAsync(file: OpenFile, options: ReadArrayOptions<unknown>): Promise<LoadedArray<unknown>> {
  return runAwaited(load(file, options));
}

export function loadSync(file: OpenFile, options: ReadArrayOptions<unknown>): LoadedArray<unknown> {
  return runBlocking(load(file, options));
}
