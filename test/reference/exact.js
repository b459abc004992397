// Decimal conversion in big integers alone, sharing nothing with the package.
const view = new DataView(new ArrayBuffer(8));

/** |value| as [numerator, denominator]. */
function ratioOf(value) {
  let scaled = Math.abs(value);
  let denominator = 1n;
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return [BigInt(scaled), denominator];
}

function divide(numerator, denominator, round, negative) {
  const floor = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  if (twiceRest === 0n || round === 'RZ') return floor;
  if (round === 'RU' || round === 'RD') return (round === 'RU') === negative ? floor : floor + 1n;
  if (twiceRest !== denominator) return twiceRest > denominator ? floor + 1n : floor;
  return round === 'RC' || floor % 2n === 1n ? floor + 1n : floor;
}

function timesPower([numerator, denominator], base, power) {
  const factor = base ** BigInt(Math.abs(power));
  return power < 0 ? [numerator, denominator * factor] : [numerator * factor, denominator];
}

/** floor(log(ratio)) in this base. */
function logarithm(ratio, base) {
  const guess = ratio[0].toString(Number(base)).length - ratio[1].toString(Number(base)).length;
  const [numerator, denominator] = timesPower(ratio, base, -guess);
  return numerator < denominator ? guess - 1 : guess;
}

const isNegative = (value) => value < 0 || Object.is(value, -0);

/** As under ESw.dE3, without the blanks. */
export function scientific(value, d, round = 'RN') {
  let power = value === 0 ? 0 : logarithm(ratioOf(value), 10n);
  let digits = String(divide(...timesPower(ratioOf(value), 10n, d - power), round, value < 0)).padStart(d + 1, '0');
  if (digits.length > d + 1) [digits, power] = [digits.slice(0, -1), power + 1];
  const exponent = (power < 0 ? '-' : '+') + String(Math.abs(power)).padStart(3, '0');
  return `${isNegative(value) ? '-' : ''}${digits[0]}.${digits.slice(1)}E${exponent}`;
}

/** As under a wide Fw.d, without the blanks. */
export function fixed(value, d, round = 'RN') {
  const digits = String(divide(...timesPower(ratioOf(value), 10n, d), round, value < 0)).padStart(d + 1, '0');
  return `${isNegative(value) ? '-' : ''}${digits.slice(0, digits.length - d)}.${digits.slice(digits.length - d)}`;
}

/** The real of `size` bytes for text such as '-1.25e3'. Overflow is handled for rounding to nearest only. */
export function nearest(text, size, round = 'RN') {
  const [, sign, before, after = '', exponent = '0'] = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE](.*))?$/.exec(text);
  const ratio = timesPower([BigInt(before + after), 1n], 10n, Number(exponent) - after.length);
  let magnitude = 0;
  if (ratio[0] !== 0n) {
    const last = size === 4 ? Math.max(logarithm(ratio, 2n) - 23, -149) : Math.max(logarithm(ratio, 2n) - 52, -1074);
    magnitude = Number(divide(...timesPower(ratio, 2n, -last), round, sign === '-'));
    for (let i = 0; i < Math.abs(last); i++) magnitude *= last < 0 ? 0.5 : 2;
  }
  return (sign === '-' ? -1 : 1) * (size === 4 ? Math.fround(magnitude) : magnitude);
}

/** The next real of `size` bytes away from zero. */
export function successor(value, size) {
  if (size === 4) {
    view.setFloat32(0, value);
    view.setUint32(0, view.getUint32(0) + 1);
    return view.getFloat32(0);
  }
  view.setFloat64(0, value);
  view.setBigUint64(0, view.getBigUint64(0) + 1n);
  return view.getFloat64(0);
}

/** Every digit of the point halfway between a positive value and its successor, and the power of ten of the last. */
export function halfway(value, size) {
  const [[a, b], [c, d]] = [ratioOf(value), ratioOf(successor(value, size))];
  const places = (2n * b * d).toString(2).length - 1;
  const all = String((a * d + c * b) * 5n ** BigInt(places));
  const digits = all.replace(/0+$/, '');
  return { digits, power: all.length - digits.length - places };
}
