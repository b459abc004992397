// Writes the tables of powers of ten for both back ends. With --check, fails if the committed ones differ.
import { readFileSync, writeFileSync } from 'node:fs';

// Wide enough to bring 5e-324 up to 18 digits, and 19 digits down to 5e-324.
const LEAST = -348;
const MOST = 348;
const NOTICE = '// Written by scripts/generate-powers.js.';

/** The leading `bits` bits of 10^power, truncated, and floor(log2(10^power)). */
function leadingBits(power, bits) {
  const whole = 10n ** BigInt(Math.abs(power));
  const length = whole.toString(2).length;
  if (power >= 0) return { significand: (whole << BigInt(bits)) >> BigInt(length), exponent: length - 1 };
  return { significand: (1n << BigInt(bits + length - 1)) / whole, exponent: -length };
}

function doubleDouble(power) {
  const { significand, exponent } = leadingBits(power, 256);
  const high = Number(significand);
  return `    ${high / 2 ** 255}, ${Number(significand - BigInt(high)) / 2 ** 255}, ${exponent},`;
}

function wordPair(power) {
  const digits = leadingBits(power, 128).significand.toString(16);
  return `    {0x${digits.slice(0, 16)}, 0x${digits.slice(16)}},  // 1e${power}`;
}

const powers = Array.from({ length: MOST - LEAST + 1 }, (_, i) => LEAST + i);
const tables = {
  'src/kernels/ts/power-table.ts': `${NOTICE}

export const LEAST_POWER = ${LEAST};
export const MOST_POWER = ${MOST};

/** What goes in POWER_TABLE. Within a function, the numbers are not parsed until they are needed. */
export function powerTable(): number[] {
  // biome-ignore format: one power a line
  return [
${powers.map(doubleDouble).join('\n')}
  ];
}
`,
  'native/common/power_table.h': `${NOTICE}
#pragma once

#include "bits.h"

namespace fortran_io {

inline constexpr int kLeastPower = ${LEAST};
inline constexpr int kMostPower = ${MOST};

// The leading 128 bits of each power of ten, truncated.
inline constexpr Uint128 kPowerTable[] = {
${powers.map(wordPair).join('\n')}
};

// Each power of ten from 1e-64 to 1e64 as the nearest double.
// clang-format off
inline constexpr double kPowersAsDoubles[] = {
${powers
  .filter((power) => Math.abs(power) <= 64)
  .map((power, i) => `${i % 10 === 0 ? '    ' : ' '}1e${power},${i % 10 === 9 ? '\n' : ''}`)
  .join('')}
};
// clang-format on

}  // namespace fortran_io
`,
};

for (const [path, text] of Object.entries(tables)) {
  const url = new URL(`../${path}`, import.meta.url);
  if (!process.argv.includes('--check')) writeFileSync(url, text);
  else if (readFileSync(url, 'utf8') !== text) throw new Error(`${path} is stale: run node scripts/generate-powers.js`);
}
