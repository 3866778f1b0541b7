import { expect, test } from 'vitest';
import { readNumber } from '../../app/ui/numbers.ts';
import { cellFields, usersField } from '../../src/network/fields.ts';
import { formatChangeDb } from '../../src/network/wording.ts';

test.each([
  ['31.5', 31.5],
  [' 31,5 ', 31.5],
  ['−3', -3],
  ['+.5', 0.5],
  ['31.5 dbm', 31.5],
])('"%s" reads as %d', (text, value) => {
  expect(readNumber(text, cellFields.cpichDbm)).toBe(value);
});

test.each(['', 'abc', '0x10', '3 3', '61', '1,2,3'])('"%s" is refused with the range', (text) => {
  expect(() => readNumber(text, cellFields.cpichDbm)).toThrow('CPICH power must be a number from -20 to 60 dBm.');
});

test('a comma that might group thousands is not guessed', () => {
  expect(() => readNumber('1,500', usersField)).toThrow(/write 1500 or 1.500/);
});

test('changes carry their sign', () => {
  expect([2, 0, -0.25].map(formatChangeDb)).toEqual(['+2.0', '0.0', '−0.25']);
});
