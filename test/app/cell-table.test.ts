import { expect, test } from 'vitest';
import { copiedText, pastedUpdates } from '../../app/cell-table/columns.ts';
import { applyChanges } from '../../src/network/apply-changes.ts';
import { allCells } from '../../src/network/queries.ts';
import { cellsOf, randomNetwork, village, withCells } from '../support/networks.ts';

const cells = cellsOf(village());

test('what is copied pastes back to the same cells, and no name becomes a formula', () => {
  const original = withCells(randomNetwork(1), (cell, index) => ({ name: ['=1+1', 'a"b', '-x'][index] ?? cell.name }));
  const text = copiedText(allCells(original));
  expect(text).not.toMatch(/^"?[=-]/m);
  const altered = withCells(original, () => ({
    azimuthDeg: 5,
    tiltDeg: 1,
    cpichDbm: 30,
    locked: true,
    enabled: false,
  }));
  const updates = pastedUpdates(text, cellsOf(altered), [], null);
  expect(applyChanges(altered, [{ type: 'cells-update', updates }]).network).toEqual(original);
});

test('a block without a header lands where it is dropped, and skips empty values', () => {
  expect(pastedUpdates('30,5\t27\r\n\t28\r\n', cells, cells.slice(3), { row: 1, column: 4 })).toEqual([
    { id: 5, patch: { cpichDbm: 30.5, cpichMinDbm: 27 } },
    { id: 6, patch: { cpichMinDbm: 28 } },
  ]);
});

test('under a header, blank lines are skipped and a cell may come twice', () => {
  expect(pastedUpdates('Cell\tCPICH\ttilt\nS1A\t29\t\n\nS1A\t\t3', cells, cells, null)).toEqual([
    { id: 1, patch: { name: 'S1A', cpichDbm: 29, tiltDeg: 3 } },
  ]);
});

test.each([
  ['Cell\tCPICH\n', null, /there are no values/],
  ['cell\tcpich\nS1A\t30\nS1B\t99', null, /Line 3: CPICH power must be a number from -20 to 60 dBm/],
  ['Cell\tCPICH\nS9Z\t30', null, /Line 2: No cell is called “S9Z”/],
  ['Cell\tPower\nS1A\t30', null, /no column “Power”/],
  ['30\n31', { row: 8, column: 4 }, /Line 2: It falls below the last row/],
  ['30\n31', null, /Click the value/],
])('%j is refused whole', (text, at, message) => {
  expect(() => pastedUpdates(text, cells, cells, at)).toThrow(message);
});
