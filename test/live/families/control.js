// Groups, repeats, positioning, colons and reversion.
import { inputItem, outputItem, plainReal } from '../values.js';
import { read, readNextLine, textFile, write } from './statements.js';

const OUTPUT = {
  data: {
    int32: ['I4', 'I11', 'I0', 'G12.3'],
    real64: ['F8.2', 'E12.4', 'G12.4', 'F0.1'],
    logical: ['L2'],
    character: ['A', 'A4'],
  },
  others: ["'ab'", `"it's"`, "''''", "' '", "''", 'SP', 'SS', 'S', '1P', '0P', '-1P', 'DC', 'DP', 'RU', 'RZ', 'RN'],
};

const INPUT = {
  data: { int32: ['I1', 'I3', 'I5'], real64: ['F4.1', 'F3.0', 'E6.2', 'G5.2'], character: ['A', 'A3'] },
  others: ['BN', 'BZ', '1P', '0P', '-2P', 'SP'],
};

// A piece of a format is { text, types, group? }, where `types` are those of the items that one pass takes.
const repeated = (types, times) => Array.from({ length: times }, () => types).flat();
const joined = (pieces) => ({
  text: pieces.map(({ text }) => text).join(','),
  types: pieces.flatMap(({ types }) => types),
});

function dataPiece(random, edits) {
  const type = random.pick(Object.keys(edits.data));
  const times = random.pick([1, 1, 1, 2, 3]);
  return { text: `${times > 1 ? times : ''}${random.pick(edits.data[type])}`, types: repeated([type], times) };
}

function groupPiece(random, edits, depth) {
  const { text, types } = joined(random.list(1, 3, () => piece(random, edits, depth + 1)));
  const times = random.pick([1, 1, 2, 3]);
  return { text: `${times > 1 ? times : ''}(${text})`, types: repeated(types, times), group: true };
}

function piece(random, edits, depth) {
  const n = random.int(1, 6);
  const control = (...texts) => ({ text: random.pick(texts), types: [] });
  return random.weighted(
    [8, () => dataPiece(random, edits)],
    [4, () => control(`${n}X`, `TR${n}`, `TL${n}`, `T${random.int(1, 25)}`)],
    [2, () => control('/', '/', '2/', ':')],
    [3, () => control(...edits.others)],
    [depth < 2 ? 3 : 0, () => groupPiece(random, edits, depth)],
  );
}

/** A format and item types that suit it, through reversion too. */
function formatAndTypes(random, edits) {
  const pieces = random.list(1, 6, () => piece(random, edits, 0));
  if (random.chance(0.1)) {
    const { text, types } = joined([dataPiece(random, edits), ...random.list(0, 2, () => piece(random, edits, 1))]);
    pieces.push({ text: `*(${text})`, types, group: true });
  }
  const { text, types } = joined(pieces);
  const again = joined(
    pieces.slice(
      Math.max(
        pieces.findLastIndex(({ group }) => group),
        0,
      ),
    ),
  ).types;
  const all = [...types, ...repeated(again, 3)];
  const count = random.chance(0.3) ? types.length : random.int(0, Math.min(all.length, 24));
  // Now and then, an item that no descriptor is left to take.
  const spare = again.length === 0 && count === all.length && random.chance(0.1) ? ['int32'] : [];
  return {
    fmt: `(${random.chance(0.1) ? text.replace(/,/g, ' , ').toLowerCase() : text})`,
    types: [...all.slice(0, count), ...spare],
  };
}

export function controlOut(random) {
  const { fmt, types } = formatAndTypes(random, OUTPUT);
  const items = types.map((type) => outputItem(random, type, undefined, plainReal));
  return { open: {}, steps: [write(fmt, items)] };
}

export function controlIn(random) {
  const { fmt, types } = formatAndTypes(random, INPUT);
  const lines = random.list(2, 14, () => random.text(0, 40, '0123456789  '));
  const items = types.map((type) => inputItem(random, type));
  const open = random.chance(0.1) ? { pad: 'no' } : {};
  return { open, before: textFile(random, lines), steps: [read(fmt, items), readNextLine()] };
}
