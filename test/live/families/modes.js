const DESCRIPTORS = {
  round: { up: 'RU', down: 'RD', zero: 'RZ', nearest: 'RN', compatible: 'RC', processor_defined: 'RP' },
  sign: { plus: 'SP', suppress: 'SS', processor_defined: 'S' },
  decimal: { comma: 'DC', point: 'DP' },
  blank: { zero: 'BZ', null: 'BN' },
};

const SPECIFIERS_ONLY = { pad: ['no', 'yes'], delim: ['apostrophe', 'quote', 'none'] };

/**
 * Sets each mode named in `chances` with its probability, in one of the places that Fortran allows: the OPEN
 * (`open`), the statement (`control`), or the format (`prefix`). `active` holds what results.
 */
export function chooseModes(random, chances, { listDirected = false } = {}) {
  const chosen = { open: {}, control: {}, prefix: '', active: {} };
  for (const [name, probability] of Object.entries(chances)) {
    if (!random.chance(probability)) continue;
    const value = random.pick(SPECIFIERS_ONLY[name] ?? Object.keys(DESCRIPTORS[name]));
    chosen.active[name] = value;
    if (!listDirected && name in DESCRIPTORS && random.chance(0.7)) chosen.prefix += `${DESCRIPTORS[name][value]},`;
    else if (random.chance(0.5)) chosen.open[name] = value;
    else chosen.control.modes = { ...chosen.control.modes, [name]: value };
  }
  return chosen;
}
