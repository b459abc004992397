/** The library's messages name its options; these are the flags for the same things. */
const FLAGS: [RegExp, string][] = [
  [/skipLines, or with an empty read\('\*'\)/, '--skip-lines'],
  [/\b(decimal|overflow|convert): '(\w+)'/g, '--$1 $2'],
  [/, recordMarker: (\d)/, ' --record-marker $1'],
  [/with as: 'text'/, "with --from: 'text'"],
  [/try access 'stream' or 'direct'/, 'try it as a stream (or direct-access) file, with --from stream'],
  [/text; open it with form: 'formatted'/, 'text, not unformatted records'],
  [/choose a variable from/, 'choose one with --variable, from'],
];

export function inFlags(message: string): string {
  return FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}
