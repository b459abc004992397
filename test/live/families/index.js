import { Random } from '../random.js';
import { arrayIn } from './array-in.js';
import { arrayOut } from './array-out.js';
import { controlIn, controlOut } from './control.js';
import { directUnit } from './direct-unit.js';
import { integerIn, realIn, textIn } from './field-in.js';
import { integerOut, textOut } from './field-out.js';
import { legacyOut } from './legacy-out.js';
import { listIn } from './list-in.js';
import { listOut } from './list-out.js';
import { nonAdvancing } from './non-advancing.js';
import { realOut } from './real-out.js';
import { recordUnit, textUnit } from './sequential-unit.js';
import { streamUnit, textStreamUnit } from './stream-unit.js';

/** Each family's generator, and how many of its cases an ordinary run plays. */
export const families = {
  'real-out': { generate: realOut, count: 10_000 },
  'integer-out': { generate: integerOut, count: 2000 },
  'text-out': { generate: textOut, count: 500 },
  'control-out': { generate: controlOut, count: 2000 },
  'legacy-out': { generate: legacyOut, count: 500 },
  'array-out': { generate: arrayOut, count: 300 },
  'list-out': { generate: listOut, count: 2000 },
  'real-in': { generate: realIn, count: 5000 },
  'integer-in': { generate: integerIn, count: 2000 },
  'text-in': { generate: textIn, count: 500 },
  'control-in': { generate: controlIn, count: 2000 },
  'array-in': { generate: arrayIn, count: 300 },
  'list-in': { generate: listIn, count: 2000 },
  'non-advancing': { generate: nonAdvancing, count: 1000 },
  'text-unit': { generate: textUnit, count: 1000 },
  'record-unit': { generate: recordUnit, count: 1000 },
  'direct-unit': { generate: directUnit, count: 1000 },
  'stream-unit': { generate: streamUnit, count: 1000 },
  'text-stream-unit': { generate: textStreamUnit, count: 1000 },
};

/** The families in a comma-separated list, or all of them. */
export function chooseFamilies(list) {
  const all = Object.keys(families);
  const names = list ? list.split(',') : all;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new RangeError(`No family is called "${unknown}"; there are ${all.join(', ')}`);
  return names;
}

/** Each case has its own random stream, so any one can be played alone. */
export function generateCase(family, seed, index) {
  return { family, seed, index, ...families[family].generate(new Random(`${family} ${seed} ${index}`)) };
}
