// Node's own modules, without `import`: that evaluates every export, and so loads streams and much else that is not needed.
import { createRequire } from 'node:module';

interface Builtins {
  fs: typeof import('node:fs');
  net: typeof import('node:net');
  os: typeof import('node:os');
  crypto: typeof import('node:crypto');
  util: typeof import('node:util');
  worker_threads: typeof import('node:worker_threads');
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // Older versions of Bun lack the first way.
  return (process.getBuiltinModule?.(name) ?? createRequire(process.execPath)(`node:${name}`)) as Builtins[Name];
}

export const fs = builtin('fs');
