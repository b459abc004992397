import { uniqueName } from '../file-system.js';

/** A storage has no inode numbers. So a file gets an identity while it is open, and its path loses that when it is replaced. */
export class OpenIdentities {
  private readonly byPath = new Map<string, { readonly identity: string; opens: number }>();

  of(path: string): string | undefined {
    return this.byPath.get(path)?.identity;
  }

  /** Returns the identity, and what to call when the file is closed, which tells whether the path still leads to it. */
  open(path: string): [string, () => boolean] {
    const entry = this.byPath.get(path) ?? { identity: uniqueName(), opens: 0 };
    this.byPath.set(path, entry);
    entry.opens++;
    const release = (): boolean => {
      const isThere = this.byPath.get(path) === entry;
      if (--entry.opens === 0 && isThere) this.forget(path);
      return isThere;
    };
    return [entry.identity, release];
  }

  forget(path: string): void {
    this.byPath.delete(path);
  }
}
