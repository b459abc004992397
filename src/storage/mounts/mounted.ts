import type { FileFacts, FileSystem, Opened, OpenRequest, Replacement } from '../file-system.js';
import { ForwardingFile, type OpenFile } from '../open-file.js';

class CountedFile extends ForwardingFile {
  constructor(
    file: OpenFile,
    private readonly release: () => void,
  ) {
    super(file);
  }

  override close(): void {
    this.release();
    super.close();
  }
}

/** A mounted file system, which knows the files that are open on it. */
export class Mounted implements FileSystem {
  private readonly uses = new Set<{ path: string }>();

  constructor(private readonly system: FileSystem) {}

  get openPaths(): string[] {
    return Array.from(this.uses, ({ path }) => path);
  }

  stat(path: string): FileFacts | undefined {
    return this.system.stat(path);
  }

  open(path: string, request: OpenRequest): Opened {
    const opened = this.system.open(path, request);
    return { ...opened, file: new CountedFile(opened.file, this.use(path)) };
  }

  replace(path: string, signal?: AbortSignal): Replacement {
    const replacement = this.system.replace(path, signal);
    const release = this.use(path);
    return {
      file: replacement.file,
      commit() {
        replacement.commit();
        release();
      },
      commitAsync: () => replacement.commitAsync().then(release),
      discard() {
        replacement.discard();
        release();
      },
    };
  }

  private use(path: string): () => void {
    const use = { path };
    this.uses.add(use);
    return () => void this.uses.delete(use);
  }
}
