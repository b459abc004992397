import { settings } from './settings.js';

export const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Whether data in the order of this name is little-endian. Left out, it is the default byte order. */
export function meansLittleEndian(name = settings.byteOrder): boolean {
  return name === 'native' || name === 'swap'
    ? HOST_IS_LITTLE_ENDIAN === (name === 'native')
    : name === 'little_endian';
}
