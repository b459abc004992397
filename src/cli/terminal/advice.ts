// The library's messages name its options. A person at the command line needs the flags for the same things.

type Rewriting = readonly [RegExp, string];

const FLAGS: Rewriting[] = [
  [/\bskipLines: (\d+)/g, '--skip-lines $1'],
  [/\bskipLines\b/g, '--skip-lines'],
  [/\b(decimal|overflow|empty|encoding|convert): '([\w-]+)'/g, '--$1 $2'],
  [/\bfmt: ('[^']*')/g, '--fmt $1'],
  [/, recordMarker: (\d)/, ' --record-marker $1'],
  [/with as: .*/, 'with --from text, unformatted, stream, netcdf or npy'],
  [/leave (shape|type) out/, 'leave --$1 out'],
  [/, or read a part with open/, ''],
  [
    /try access 'stream' or 'direct'/,
    'try it as a stream (or direct-access) file: dump, convert and plot take --from stream',
  ],
  [/text; open it with form: 'formatted'/, 'text, not unformatted records'],
  [/choose a variable from/, 'choose one with --variable, from'],
  [/with records, or join them with shape/, 'with --records, or join them with --shape'],
  [/as in type: real32/, 'as in --type real32'],
  [/as in layout ('[^']*') or layout/, 'as in --layout $1 or --layout'],
];

/** In `convert` the plain flags are about the output, and the input's marker size is always detected. */
const INPUT_OF_CONVERT: Rewriting[] = [
  [/with --convert (\w+) --record-marker \d, or with both left out/, 'with --in-convert $1, or with that left out'],
  [/with --fmt\b/g, 'with --in-fmt'],
];

export function inFlags(message: string, command?: string): string {
  const rewritings = command === 'convert' ? [...FLAGS, ...INPUT_OF_CONVERT] : FLAGS;
  return rewritings.reduce((text, [option, flag]) => text.replace(option, flag), message);
}

/** Remarks quote a file's attributes, so only the one that names an option is touched. */
export function remarkInFlags(remark: string): string {
  return remark.replace(/^(record \d+ is a guess: )layout/, '$1--layout');
}
