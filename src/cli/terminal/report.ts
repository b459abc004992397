// What a person sees: reports, remarks and progress bars.
// The library's words pass through advice.ts on the way, which turns its options into flags.
import { inFlags, remarkInFlags } from './advice.js';

/** The same findings for a program and for a person. */
export interface Findings {
  facts: object;
  lines: string[];
}

/** Prints them where they will not mix with data that went to standard output. */
export function report({ facts, lines }: Findings, json: boolean | undefined, output?: string): void {
  (output === '-' ? console.error : console.log)(
    json ? JSON.stringify(facts, null, 2) : lines.map((line) => inFlags(line)).join('\n'),
  );
}

/** On standard error, so that the data stays clean. It may quote a file, whose control characters must not act. */
export function remark(text: string): void {
  console.error(`fortran-io: ${remarkInFlags(text).replace(/\p{Cc}/gu, '?')}`);
}
