import fs from 'node:fs';
import { expect, test } from 'vitest';
import { pilotplan } from '../support/command.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { cellsOf } from '../support/networks.ts';
import { atollTables } from '../support/related-tables.ts';

test('of a flag that takes one value, the last counts and the others are named', async () => {
  const [once, repeated] = await Promise.all([
    pilotplan('cooling', '--json', '--beta', '0.8', '--beta', '0.8'),
    pilotplan('cooling', '--json', '--beta', '0.7', '--beta=0.9', '--beta', '0.8'),
  ]);
  expect(once.stderr).toBe('');
  expect(repeated).toEqual({
    ...once,
    stderr: 'warning: --beta takes one value, so the last, "0.8", is used and not "0.7", "0.9".\n',
  });
});

function flagged(at, flag, files) {
  return Object.entries(files).flatMap(([name, text]) => {
    fs.writeFileSync(at(name), text);
    return [flag, at(name)];
  });
}

test('every --cells and --traffic is imported, and an overridden --column is named', async () => {
  const at = scratch();
  const header = 'Cell,Site,Lat,Lon,Azimuth,P1,P2';
  const { code, stdout, stderr } = await pilotplan(
    'import',
    ...flagged(at, '--cells', {
      'a.csv': `${header}\nALD1,ALD,52.001,5.001,30,30,31`,
      'b.csv': `${header}\nBIR1,BIR,52.011,5.001,30,30,32`,
    }),
    ...flagged(at, '--traffic', {
      'c.csv': 'lat,lon,users\n52.002,5.002,10',
      'd.csv': 'lat,lon,users\n52.004,5.002,7',
    }),
    ...['--column', 'cpichDbm=P1', '--column', 'pilot=P2', '--out', at('both.json')],
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(/2 new cells on 2 sites[\s\S]*17 users, at 2 points/);
  expect(stderr).toContain('b.csv: 1 row, appended to a.csv.');
  expect(stderr.match(/warning: --.*/g)).toEqual([
    'warning: --column cpichDbm takes one value, so the last, "P2", is used and not "P1".',
  ]);
  expect(cellsOf(readDocument(at('both.json'))).map(({ cpichDbm }) => cpichDbm)).toEqual([31, 32]);
});

test('the join is shown, and is in --json', async () => {
  const at = scratch();
  const flags = [...flagged(at, '--cells', atollTables), '--crs', 'UTM 33N', '--json', '--out', at('joined.json')];
  const { stdout, stderr } = await pilotplan('import', ...flags);
  expect(stderr).toContain('sites.txt: 2 rows, joined to transmitters.txt on Name = Site.');
  expect(JSON.parse(stdout).imports[0].tables).toMatchObject([
    {
      name: 'sites.txt',
      use: 'joined',
      join: { to: 'transmitters.txt', keys: [['Name', 'Site']], matched: 3, unmatched: 0 },
    },
    { name: 'transmitters.txt', use: 'joined' },
    { name: 'cells.txt', use: 'main' },
  ]);
});
