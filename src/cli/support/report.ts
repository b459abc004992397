import { inFlags } from './advice.js';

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
