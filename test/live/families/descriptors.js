// Data edit descriptors for output.

/** A real descriptor with its scale factor, if any: { scale, edit }. Nearly all are valid. */
export function realDescriptor(random) {
  const letters = random.pick(['F', 'F', 'F', 'E', 'E', 'D', 'EN', 'ES', 'ES', 'G', 'G', 'G']);
  const least = ['E', 'D', 'G'].includes(letters) && random.chance(0.98) ? 1 : 0;
  const d = random.weighted(
    [12, () => random.int(least, 8)],
    [5, () => random.int(9, 18)],
    [1, () => random.int(19, 45)],
  );
  const w = random.weighted(
    [12, () => d + random.int(7, 14)],
    // Around the width at which the leading zero goes, and then the whole field.
    [5, () => Math.max(1, d + random.int(0, 7))],
    [1, () => random.int(1, 9)],
    [3, () => 0],
  );
  const takesExponent = letters !== 'F' && letters !== 'D' && !(letters === 'G' && w === 0);
  const exponent = takesExponent ? random.maybe(0.25, 'E1', 'E2', 'E3', 'E3', 'E4', 'E5', 'E0') : '';
  const edit = letters === 'G' && w === 0 && random.chance(0.5) ? 'G0' : `${letters}${w}.${d}${exponent}`;
  const k = random.weighted(
    [8, () => 1],
    [11, () => (letters === 'F' ? random.int(-8, 8) : random.int(Math.max(1 - d, -4), Math.min(d + 1, 5)))],
    [1, () => random.int(-12, 12)],
  );
  return { scale: random.maybe(0.25, `${k}P,`), edit };
}

export function integerDescriptor(random) {
  const letter = random.pick('IIIIIBOZG');
  const w = random.chance(0.2) ? 0 : random.int(1, letter === 'B' ? 66 : 23);
  if (letter === 'G')
    return w === 0 ? `G0${random.maybe(0.3, '.3')}` : `G${w}.${random.int(1, 6)}${random.maybe(0.2, 'E2')}`;
  return `${letter}${w}${random.maybe(0.4, '.0', `.${random.int(0, w || 24)}`, `.${random.int(0, w || 24)}`)}`;
}
