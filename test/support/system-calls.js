// Watching and spoiling the calls that the package makes on `node:fs`, until the running test ends.
import fs from 'node:fs';
import { constants } from 'node:os';
import { onTestFinished, vi } from 'vitest';

export function systemError(code) {
  return Object.assign(new Error(`${code}: made to fail, call`), { code, errno: -constants.errno[code] });
}

/** `change` gets the real function and the arguments. */
export function intercept(name, change = (real, args) => real(...args)) {
  const real = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => change(real, args));
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Before each blocking or asynchronous `read` or `write`, `allow(length, position)` gives the length to pass, or throws. */
export function limitTransfers(name, allow) {
  intercept(`${name}Sync`, (real, [fd, bytes, start, length, at]) => real(fd, bytes, start, allow(length, at), at));
  intercept(name, (real, [fd, bytes, start, length, at, done]) => {
    try {
      real(fd, bytes, start, allow(length, at), at, done);
    } catch (error) {
      setImmediate(done, error);
    }
  });
}

/** A disk that takes `disk.room` bytes of each file. */
export function smallDisk(room) {
  const disk = { room };
  limitTransfers('write', (length, at) => {
    if (at >= disk.room) throw systemError('ENOSPC');
    return Math.min(length, disk.room - at);
  });
  return disk;
}

/** The next close fails, as on a network file system, though the descriptor is freed. */
export function failNextClose() {
  const spy = intercept('closeSync', (real, args) => {
    real(...args);
    spy.mockRestore();
    throw systemError('EIO');
  });
}
