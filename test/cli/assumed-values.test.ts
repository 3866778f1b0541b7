import fs from 'node:fs';
import { expect, test } from 'vitest';
import { pilotplan } from '../support/command.ts';
import { scratch } from '../support/folders.ts';

const list = `UtranCell,MeContext,SubNetwork,ManagedElement,RncFunction,Lat,Lon,Azimuth,Height,primaryCpichPower,Feeder loss
A1,RNC1,North,1,1,52,5,0,20,315,2.5
A2,RNC1,North,1,1,52,5,180,,330,2.5`;

async function importedWith(...flags) {
  const at = scratch();
  fs.writeFileSync(at('cells.csv'), list);
  const said = await pilotplan(
    'import',
    '--cells',
    at('cells.csv'),
    '--users',
    '10',
    ...flags,
    '--out',
    at('a.pilotplan'),
  );
  return { ...said, at, file: at('a.pilotplan') };
}

test('a run and the report say how many values were assumed', async () => {
  const { at, file } = await importedWith();
  const words = 'Values were assumed at import in 2 of 2 cells: 1 height and 2 tilts.';
  const { stdout, stderr } = await pilotplan('optimize', file, '--effort', 'quick', '--json');
  expect(stderr).toContain(`warning: ${words}`);
  expect(JSON.parse(stdout).assumed).toEqual({ cells: 2, cpichDbm: 0, heightM: 1, tiltDeg: 2, azimuthDeg: 0 });
  await pilotplan('export', file, '--format', 'html', '--out', at('report.html'));
  expect(fs.readFileSync(at('report.html'), 'utf8')).toContain(words);
});

test('powers at the antenna lose nothing in the feeder, and go out as they came in', async () => {
  const [unsaid, told] = await Promise.all([importedWith(), importedWith('--powers-at', 'antenna')]);
  expect(unsaid).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/warning: Are the powers .*--powers-at antenna/),
  });
  expect(told.stderr).not.toMatch(/Are the powers/);
  const [low, high] = await Promise.all(
    [unsaid, told].map(
      async ({ file }) => JSON.parse((await pilotplan('probe', file, '--at', '52.004,5', '--json')).stdout).cells[0],
    ),
  );
  expect(high.rscpDbm - low.rscpDbm).toBeCloseTo(2.5, 2);

  const { at, file } = told;
  fs.writeFileSync(at('new.csv'), 'UtranCell,primaryCpichPower\nA1,300');
  const later = await pilotplan('import', file, '--cells', at('new.csv'), '--plan-only', '--out', at('b.json'));
  expect(later.stderr).not.toMatch(/Are the powers/);
  fs.mkdirSync(at('out'));
  await pilotplan('export', at('b.json'), '--format', 'ericsson', '--out', at('out/plan.xml'));
  const pilots = fs
    .readdirSync(at('out'))
    .flatMap((name) => /CpichPower>(\d+)/.exec(fs.readFileSync(at(`out/${name}`), 'utf8'))?.[1] ?? []);
  expect(pilots.sort()).toEqual(['300', '315']);
});
