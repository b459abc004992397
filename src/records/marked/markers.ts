import { FortranIOError } from '../../errors/errors.js';

/** How the lengths around each sequential unformatted record are written. */
export interface MarkerLayout {
  readonly size: 4 | 8;
  readonly littleEndian: boolean;
}

/** gfortran's limit with 4-byte markers. With 8-byte ones it never splits a record. */
export const MAX_SUBRECORD = 2_147_483_639;

export function getMarker(view: DataView, at: number, { size, littleEndian }: MarkerLayout): number {
  if (size === 4) return view.getInt32(at, littleEndian);
  const upper = view.getInt32(littleEndian ? at + 4 : at, littleEndian);
  return upper * 2 ** 32 + view.getUint32(littleEndian ? at : at + 4, littleEndian);
}

export function setMarker(view: DataView, at: number, value: number, { size, littleEndian }: MarkerLayout): void {
  if (size === 4) view.setInt32(at, value, littleEndian);
  else {
    view.setInt32(littleEndian ? at + 4 : at, Math.floor(value / 2 ** 32), littleEndian);
    view.setInt32(littleEndian ? at : at + 4, value, littleEndian);
  }
}

export function markerMismatch(expected: number, found: number, offset: number): FortranIOError {
  const reason = `the markers around the record disagree: expected ${expected}, found ${found}`;
  return new FortranIOError('MARKER_MISMATCH', reason, { offset });
}

export function truncatedRecord(reason: string, offset: number): FortranIOError {
  return new FortranIOError('TRUNCATED_RECORD', reason, { offset });
}

export function isMarkerError(error: unknown): error is FortranIOError {
  return error instanceof FortranIOError && (error.code === 'MARKER_MISMATCH' || error.code === 'TRUNCATED_RECORD');
}
