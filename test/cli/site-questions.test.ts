import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { offset } from '../../src/network/geo.ts';
import { cellDifferences } from '../../src/network/plan-differences.ts';
import { readAsScenario } from '../../src/store/open-document.ts';
import { pilotplan } from '../support/command.ts';
import { scratch } from '../support/folders.ts';
import { origin, withCells } from '../support/networks.ts';
import { gridWithCrowd, gridWithGap } from '../support/planted-sites.ts';

const json = async (...words) => JSON.parse((await pilotplan(...words, '--json')).stdout);

function inputOf(grid) {
  const at = scratch();
  const network = withCells(grid, ({ id }) => ({ cpichDbm: 32.5, extras: { 'Cell ID': `${id}` } }));
  fs.writeFileSync(at('in.json'), writeScenario(network));
  return at;
}

test.each(['json', 'pilotplan'])(
  'a compensation in a .%s exports as the neighbours’ changes, and rolls back to today',
  async (extension) => {
    const at = inputOf(gridWithCrowd(offset(origin, 780, 0), 60));
    const out = at(`out.${extension}`);
    if (extension === 'pilotplan') await pilotplan('import', at('in.json'), '--shadowing', '0', '--out', out);
    const input = extension === 'json' ? at('in.json') : out;
    expect((await json('outage', input)).sites[0]).toMatchObject({ name: 'S5', usersLost: expect.any(Number) });
    const { compensation } = await json(
      'outage',
      input,
      '--site',
      'S5',
      '--pilots-only',
      '--shadowing',
      '8',
      '--out',
      out,
    );

    const { network, baseline } = readAsScenario(out);
    expect(baseline.radio.shadowingDb).toBe(8);
    expect(baseline.sites[4].cells.map(({ enabled }) => enabled)).toEqual([false, false, false]);
    expect(cellDifferences(baseline, network).map(({ cell }) => cell.id)).toEqual(
      compensation.changes.map(({ id }) => id),
    );
    expect((await pilotplan('export', out, '--format', 'huawei', '--unordered', '--out', at('c.txt'))).code).toBe(0);
    const powersIn = (file) =>
      [...fs.readFileSync(at(file), 'utf8').matchAll(/\bPCPICHPOWER=(\d+)/gi)].map(([, own]) => own / 10);
    expect(compensation.changes.length).toBeGreaterThan(0);
    expect(powersIn('c.txt')).toEqual(compensation.changes.map(({ cpichDbm }) => cpichDbm));
    expect(powersIn('c.rollback.txt')).toEqual(compensation.changes.map(() => 32.5));
    if (extension !== 'json') return;
    await pilotplan('export', out, '--format', 'html', '--unordered', '--snapshots', '0', '--out', at('r.html'));
    expect(fs.readFileSync(at('r.html'), 'utf8')).toContain('off the air both before and after: S5.');
    expect(
      (await pilotplan('outage', out, '--site', 'S1', '--pilots-only', '--out', at('next.json'))).stderr,
    ).toContain('takes the plan to be live');
    const { served } = (await json('simulate', out, '--snapshots', '200')).figures;
    expect(Math.abs(144 * served.change.mean - compensation.usersRegained)).toBeLessThan(
      2 * 144 * served.change.margin,
    );
  },
);

test('a suggestion from a list is saved against a baseline without it, so that simulate shows its gain', async () => {
  const [at, crowd] = [inputOf(gridWithGap()), origin];
  const rows = [
    ['Barn', offset(origin, -900, -900)],
    ['Church', crowd],
  ].map(([name, { lat, lon }]) => `${name};${lat};${lon};22`.replaceAll('.', ','));
  fs.writeFileSync(at('roofs.csv'), ['Candidate;Latitude;Longitude;Height', ...rows, 'Mill;;;'].join('\n'));
  const flags = ['--candidates', at('roofs.csv'), '--count', '1', '--shadowing', '8', '--out', at('out.json')];
  const { stdout, stderr } = await pilotplan('suggest-sites', at('in.json'), ...flags, '--json');
  expect(stderr).toContain('Skipped line 4: It has no position.');
  const { sites } = JSON.parse(stdout);
  expect(sites).toMatchObject([{ name: 'Church', ...crowd }]);
  const { network, baseline } = readAsScenario(at('out.json'));
  expect([baseline.sites.length, network.sites.length, network.sites[6].cells[0].heightM]).toEqual([6, 7, 22]);
  const { capacity } = (await json('simulate', at('out.json'), '--snapshots', '60')).figures;
  expect(capacity.change.mean / sites[0].capacityGain).toBeGreaterThan(0.7);
  expect(capacity.change.mean / sites[0].capacityGain).toBeLessThan(1.3);
});

test('mistakes are named', async () => {
  const at = inputOf(gridWithGap());
  fs.writeFileSync(at('grid.csv'), 'Name,Latitude,Longitude\nA,5761000,637000\n');
  const mistakes = [
    [['outage', '--site', 'S5B'], 'There is no site "S5B". Did you mean "S5"?'],
    [['outage', '--out', at('out.json')], '--out needs --site NAME.'],
    [['suggest-sites', '--choose', '4', '--out', at('out.json')], '--choose 4 needs a --count of at least 4.'],
    [['suggest-sites', '--candidates', at('grid.csv')], 'Answer with --crs NAME.'],
  ];
  for (const [[command, ...flags], message] of mistakes)
    expect(await pilotplan(command, at('in.json'), ...flags)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
});

test('a report has outages and new sites only if asked', async () => {
  const at = inputOf(gridWithGap());
  const reportWith = async (...flags) => {
    await pilotplan('export', at('in.json'), '--format', 'html', '--snapshots', '0', '--out', at('r.html'), ...flags);
    return fs.readFileSync(at('r.html'), 'utf8');
  };
  expect(await reportWith()).not.toContain('If a site fails');
  expect(await reportWith('--sites')).toMatch(/If a site fails.*Users lost.*The next site.*New1, \d+ m from S/s);
});
