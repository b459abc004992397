import { character, complex, format, int8, int16, int32, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';

const TABLES = {
  integers: [
    ['(I5,I5.3,I2)', [42, -7, 100], '   42 -007**'],
    ['(I0,1X,I0.4,I3.0,"|")', [-12, 5, 0], '-12 0005   |'],
    ['(I0)', [-(2n ** 63n)], '-9223372036854775808'],
    ['(B8,B8.6,1X,B0,B2)', [5, 5, 5, 5], '     101  000101 101**'],
    ['(O4,Z4,Z6.4)', [64, 255, 255], ' 100  FF  00FF'],
    ['(3(Z0,1X))', [int8(-1), int16(-1), int32(-1)], 'FF FFFF FFFFFFFF'],
    ['(Z8,Z17)', [real32(1), real64(1)], '3F800000 3FF0000000000000'],
    ['(SP,I3,SS,I3,SP,I3,S,I3)', [1, 2, 0, 4], ' +1  2 +0  4'],
  ],
  reals: [
    ['(F8.3,F4.1,F3.2,F3.1,F5.0)', [1.5, 0.25, 0.5, 10, 3], '   1.500 0.2.50***   3.'],
    ['(F0.2,1X,F0.2,F5.1)', [12.5, 0.5, -0], '12.50 .50 -0.0'],
    ['(E12.4,D12.4)', [1234.5678, -0.015625], '  0.1235E+04 -0.1562D-01'],
    ['(E12.4E3,E12.4,E10.3E1)', [1, 1e100, 1e20], ' 0.1000E+001  0.1000+101**********'],
    ['(ES12.3,EN12.3,EN12.3)', [12345.678, 12345.678, 0.5], '   1.235E+04  12.346E+03 500.000E-03'],
    ['(ES10.2E0)', [1234.5], '   1.23E+3'],
    ['(3G12.4,"|")', [1.5, 1e5, 0], '   1.500      0.1000E+06   0.000    |'],
    ['(G5.2,G3.1,G4.1)', [int32(7), true, 'ab'], '    7  T  ab'],
    ['(*(G0,:,","))', [3, 1.5, real32(1.5), true, 'ab'], '3,1.5000000000000000,1.50000000,T,ab'],
    ['(F10.1,F5.1,F10.1,F5.1,F2.1)', [Infinity, Infinity, -Infinity, NaN, NaN], '  Infinity  Inf -Infinity  NaN**'],
    ['(2F5.1)', [complex(real32)({ re: 1, im: -2 })], '  1.0 -2.0'],
    // The standard leaves the first hexadecimal digit to the processor; these are flang's.
    ['(EX0.1,1X,SP,EX0.1)', [1.375, 1.375], '0XB.0P-3 +0XB.0P-3'],
    ['(EX14.4E3)', [-15.625], '-0XF.A000P+000'],
    ['(EX0.0)', [1048580], '0X8.0002P+17'],
  ],
  modes: [
    ['(1PE12.4,F12.4)', [1e4, 1e4], '  1.0000E+04 100000.0000'],
    ['(-1P,E12.4,F8.2,0P,F8.2)', [1, 50, 50], '  0.0100E+02    5.00   50.00'],
    ['(2P,ES10.2,G10.2,"|")', [1.5, 1.5], '  1.50E+00   1.5    |'],
    ['(RU,2F5.1,RD,2F5.1,RZ,2F5.1)', [0.21, -0.21, 0.29, -0.21, 0.29, -0.29], '  0.3 -0.2  0.2 -0.3  0.2 -0.2'],
    ['(RN,2F5.1,RC,2F5.1,RP,F5.1)', [0.25, 0.75, 0.25, -0.25, 0.25], '  0.2  0.8  0.3 -0.3  0.2'],
    ['(DC,F5.1,DP,F5.1)', [1.5, 1.5], '  1,5  1.5'],
    ['(LZS,F5.2,LZP,F5.2,LZ,F5.2)', [0.5, 0.5, 0.5], '  .50 0.50 0.50'],
    ['(LZS,E10.2)', [1], '   .10E+01'],
    [{ fmt: '(F6.1)', decimal: 'comma', sign: 'plus', round: 'up' }, [1.21], '  +1,3'],
  ],
  'logicals and characters': [
    ['(L1,L3)', [true, false], 'T  F'],
    ['(A,A5,A2)', ['abc', 'abc', 'abc'], 'abc  abcab'],
    ['(A,"|",AT,"|")', [character(5)(' ab'), character(5)(' ab')], ' ab  | ab|'],
    [`('it''s ',"a ""b""")`, [], `it's a "b"`],
  ],
  positions: [
    ['(I1,3X,I1,5X)', [1, 2], '1   2'],
    ['(T5,A,T1,A)', ['b', 'a'], 'a   b'],
    ['(A,TL2,A,TR2,A,TL99,A)', ['abc', 'X', 'Y', 'Z'], 'ZXc Y'],
    ['(I1/I1,2/,I1/)', [1, 2, 3], '1\n2\n\n3\n'],
    ['(I1," and ",I1)', [1], '1 and '],
    ['(I1,:," and ",I1)', [1], '1'],
    ['()', [], ''],
  ],
  reversion: [
    ['(2I2)', [1, 2, 3, 4, 5], ' 1 2\n 3 4\n 5'],
    ['("h",I2,2(I3))', [1, 2, 3, 4, 5, 6], 'h 1  2  3\n  4  5\n  6'],
    ['((I1),("a",2(I2)),"z")', [1, 2, 3, 4, 5], '1a 2 3z\na 4 5z'],
    ['(F5.1,1P,F6.1)', [1, 1, 1], '  1.0  10.0\n 10.0'],
    ['(I2,SP)', [1, 2], ' 1\n+2'],
    ['("v:",*(I2,:,","))', [1, 2, 3], 'v: 1, 2, 3'],
  ],
  'legacy forms': [
    ['(5Ha,b)c,I2)', [1], 'a,b)c 1'],
    ['("a"I2"b"2XI1)', [1, 2], 'a 1b  2'],
    ['(I2,X,I1)', [1, 2], ' 1 2'],
    ['(I,I)', [int32(1), int16(2)], '           1      2'],
    ['(F)', [real32(1.5)], '      1.5000000'],
    [' ( i 3 , f 5 . 1 ) ignored', [1, 2], '  1  2.0'],
  ],
};

describe.each(Object.entries(TABLES))('%s', (_, table) => {
  test.each(table)('%j', (fmt, items, expected) => {
    expect(format(fmt, ...items)).toBe(expected);
  });
});

test('modes do not outlive their statement', () => {
  expect(format('(SP,DC,1P,F6.1)', 1)).toBe(' +10,0');
  expect(format('(F6.1)', 1)).toBe('   1.0');
});

test.each(['(7I6)', '("h",I7/(3(I6,","),1X,I7))', '(*(I0,:,";"))', '(2I6,T20,I6,TL13,I6)', '(SP,I7/SS,2I7.6)'])(
  'a long array under %s gives what its elements give',
  (fmt) => {
    const values = Int32Array.from({ length: 1001 }, (_, i) => 37 * i - 9000);
    expect(format(fmt, values)).toBe(format(fmt, ...values));
  },
);
