import { fs } from '../../kernels/node/builtins.js';
import type { Action } from '../file-system.js';
import type { OpenFile } from '../open-file.js';
import { attempt, osError } from '../os-error.js';
import { AbortableReader, openForWriting } from './abortable-pipe.js';
import { DescriptorFile } from './descriptor-file.js';

/**
 * A named pipe, opened by its first transfer. Opened for both directions it would be its own writer, and never end;
 * and opening waits for the other side, which an asynchronous transfer must do off the event loop.
 */
export class FifoFile implements OpenFile {
  readonly seekable = false;
  private file: DescriptorFile | undefined;

  /** `signal` ends the waits of asynchronous transfers. */
  constructor(
    private readonly path: string,
    private readonly action: Action,
    private readonly signal?: AbortSignal,
  ) {}

  size(): number {
    return 0;
  }

  read(target: Uint8Array, start: number, length: number): number {
    return this.opened(fs.constants.O_RDONLY).read(target, start, length, 0);
  }

  write(source: Uint8Array, start: number, length: number): void {
    this.opened(fs.constants.O_WRONLY).write(source, start, length, 0);
  }

  async readAsync(target: Uint8Array, start: number, length: number): Promise<number> {
    return (await this.openedAsync(fs.constants.O_RDONLY)).readAsync(target, start, length, 0);
  }

  async writeAsync(source: Uint8Array, start: number, length: number): Promise<void> {
    return (await this.openedAsync(fs.constants.O_WRONLY)).writeAsync(source, start, length, 0);
  }

  truncate(): void {}

  sync(): void {}

  close(): void {
    if (this.file) {
      this.file.close();
      return;
    }
    if (this.action === 'read') return;
    // A reader that is waiting must still learn that nothing will come. With no reader, this open fails at once.
    try {
      fs.closeSync(fs.openSync(this.path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK));
    } catch {}
  }

  private opened(flags: number): DescriptorFile {
    this.file ??= attempt('open', () => new DescriptorFile(fs.openSync(this.path, flags), false));
    return this.file;
  }

  private async openedAsync(flags: number): Promise<DescriptorFile> {
    const { path, signal } = this;
    if (signal)
      this.file ??=
        flags === fs.constants.O_RDONLY ? AbortableReader.open(path, signal) : await openForWriting(path, signal);
    this.file ??= await new Promise<DescriptorFile>((resolve, reject) => {
      fs.open(path, flags, (error, descriptor) =>
        error ? reject(osError('open', error)) : resolve(new DescriptorFile(descriptor, false)),
      );
    });
    return this.file;
  }
}
