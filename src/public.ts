// The public interface of the main entry point, free of Node. The files beside it are the entry points themselves.
// Everything here is kept in every later release.
export type { ArrayForm, Progress, ReadArrayOptions, WriteArrayOptions } from './arrays/options.js';
export { type LoadedArray, readArray, readArraySync } from './arrays/read-array.js';
export { writeArray, writeArraySync } from './arrays/write-array.js';
export { type ErrorCode, FortranIOError } from './errors/errors.js';
export { type Backend, backend } from './kernels/backend.js';
export type { NamelistDeclarations, NamelistResult } from './namelist/declared/declarations.js';
export { type NamelistDocument, type ParseNamelistOptions, parseNamelist } from './namelist/document/document.js';
export { type FormatNamelistOptions, formatNamelist } from './namelist/document/format-namelist.js';
export type { NamelistData, NamelistGroup, NamelistValue } from './namelist/document/values.js';
export type { Settings, Size } from './settings/settings.js';
export { configure } from './setup/configure.js';
export { type MemoryStorage, type MemoryStorageOptions, memoryStorage } from './storage/mounts/memory-storage.js';
export { mount, unmount } from './storage/mounts/mount-table.js';
export type { Storage, StorageFile } from './storage/mounts/storage.js';
export type { ArrayOf, Item, Results, Rows, Tagged, Target, TypedItem } from './types/items.js';
export type { Complex, NumericArray } from './types/kinds.js';
export { rows } from './types/rows.js';
export type { StridedArray } from './types/strided.js';
export {
  bytes,
  character,
  complex,
  derived,
  int8,
  int16,
  int32,
  int64,
  logical,
  logical8,
  logical16,
  logical64,
  real32,
  real64,
  real128,
  type Type,
} from './types/types.js';
export { inquire, iolength } from './unit/inquire.js';
export type {
  FileInquiry,
  FormattedControl,
  FormattedUnit,
  ReadNamelistOptions,
  UnformattedControl,
  UnformattedUnit,
  Unit,
  UnitInquiry,
  WriteNamelistOptions,
} from './unit/interfaces.js';
export { parse } from './unit/internal.js';
export { format } from './unit/internal-write.js';
export { getUnit, open, print } from './unit/open.js';
export type { OpenOptions } from './unit/options.js';
