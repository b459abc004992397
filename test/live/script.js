// The binary protocol of programs/interpreter.F90.
//
// A case is { open, before?, steps }: OPEN's specifiers, the file's first contents in Latin-1, and the statements.
// A step is { op, fmt?, rec?, pos?, advance?, modes?, items? }; with no fmt a transfer is unformatted.
// An outcome is { steps, file }, where steps[0] is the OPEN and each is { iostat, message, failed, values? }.
import { byteLength, elementSize, fromBytes, isUnset, spell, toBytes, typeCode } from './items.js';

const MODES = {
  blank: 'null',
  decimal: 'point',
  delim: 'none',
  pad: 'yes',
  round: 'processor_defined',
  sign: 'processor_defined',
};

const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);
const strings = (...texts) => texts.flatMap((text) => [integers(text.length), Buffer.from(text, 'latin1')]);
const modes = (given) => strings(...Object.entries(MODES).map(([name, fallback]) => given[name] ?? fallback));

/** Where each item lies in the interpreter's pool, aligned for the widest type. */
function layOut(items) {
  let used = 0;
  const offsets = items.map((item) => {
    const offset = used;
    used += Math.ceil(byteLength(item) / 16) * 16;
    return offset;
  });
  return { offsets, used };
}

function encodeStep({ op, fmt = '', advance = 'yes', rec = 0, pos = 0, items = [], modes: own }, open) {
  const { offsets, used } = layOut(items);
  const pool = Buffer.alloc(used);
  for (const [k, item] of items.entries()) toBytes(item).copy(pool, offsets[k]);
  return [
    ...strings(op, fmt, advance),
    // A specifier cannot be absent at run time, so the modes that a statement leaves out repeat the unit's.
    ...modes({ ...open, ...own }),
    integers(own ? 1 : 0, rec, pos, items.length),
    integers(...items.map(typeCode)),
    integers(...items.map((item, k) => 1 + offsets[k] / (item.type === 'character' ? 1 : elementSize(item)))),
    integers(...items.map((item) => item.count ?? 1)),
    integers(...items.map(elementSize), used),
    pool,
  ];
}

export function encodeCase({ open, before = '', steps }) {
  const { status = 'unknown', action = 'readwrite', access = 'sequential', position = 'asis' } = open;
  const { form = access === 'sequential' ? 'formatted' : 'unformatted', convert = 'native', recl = 0 } = open;
  return Buffer.concat([
    integers(1),
    ...strings(before, status, action, access, form, position, convert),
    ...modes(open),
    integers(recl, steps.length),
    ...steps.flatMap((step) => encodeStep(step, open)),
  ]);
}

export const END_OF_SCRIPT = integers(0);

function decodeValues(items, pool) {
  const { offsets } = layOut(items);
  return items.map((item, k) => {
    const bytes = pool.subarray(offsets[k], offsets[k] + byteLength(item));
    return isUnset(item, bytes) ? ['unset'] : fromBytes(item, bytes).map(spell);
  });
}

/** The outcomes of the leading cases that `results` holds in full. */
export function decodeOutcomes(results, cases) {
  let offset = 0;
  const cutShort = new Error('the interpreter died in this case');
  const take = (length) => {
    offset += length;
    if (offset > results.length) throw cutShort;
    return results.subarray(offset - length, offset);
  };
  const integer = () => new Int32Array(Uint8Array.from(take(4)).buffer)[0];
  const counted = () => take(integer());

  const outcomes = [];
  try {
    for (const testCase of cases) {
      const steps = [];
      while (integer() === 1) {
        const statement = testCase.steps[steps.length - 1];
        const step = { iostat: integer(), message: counted().toString('latin1').split('\n')[0] };
        const pool = counted();
        if (statement?.op === 'read' && step.iostat === 0) step.values = decodeValues(statement.items, pool);
        // gfortran reports some overlong output as an end of record, but the unit is as broken as after any error.
        const overflowed = statement?.op === 'write' && step.iostat !== 0;
        // Only non-advancing input has an end-of-record condition (12.11.1); in any other it stands for an error.
        step.failed = step.iostat > 0 || overflowed || (step.iostat === -2 && statement.advance !== 'no');
        steps.push(step);
      }
      outcomes.push({ steps, file: counted().toString('latin1') });
    }
  } catch (error) {
    if (error !== cutShort) throw error;
  }
  return outcomes;
}
