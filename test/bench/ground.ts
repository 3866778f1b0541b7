import { emptyNetwork } from '../../src/network/defaults.ts';
import { tuningsFrom, withPlan } from '../../src/network/plan.ts';
import { newSite } from '../../src/network/sites.ts';
import { rollingHills, withTerrain } from '../support/ground.ts';
import { sharedPath } from '../support/shared.ts';
import { moveTimes } from './backend.ts';
import { syntheticCity } from './city.ts';
import { scenarioFile, scenarioIn } from './inputs.ts';
import { median, scratchFile } from './measure.ts';
import { pilotplan, shadowedRun } from './programs.ts';
import { checked, interval, planned, planRows, withoutPilot } from './quality.ts';
import { inTurns, memoryRow, ratioRow } from './speed.ts';
import { atMost, row, usage } from './table.ts';

// What real ground costs, and what ignoring it does.

const flat = sharedPath('scenarios/porto-alegre.json');

export async function ground() {
  const hilly = scratchFile('json');
  pilotplan(
    'import',
    flat,
    '--terrain',
    sharedPath('samples/terrain/poa_elevation.tif'),
    '--shadowing',
    8,
    '--out',
    hilly,
  );
  const [without, withHills] = inTurns(
    () => shadowedRun(flat),
    () => shadowedRun(hilly),
  );
  ratioRow('Porto Alegre: a default run with terrain', withHills, 'one without', without, 2);
  memoryRow('Porto Alegre: its memory', withHills, 1024);

  const { network } = scenarioIn(hilly);
  const ms = (await moveTimes(network, 15)).map((seconds) => 1000 * seconds);
  row(
    'Porto Alegre: a site moved',
    `first figures in ${median(ms).toFixed(0)} ms (worst ${Math.max(...ms).toFixed(0)} ms)`,
    atMost(Math.max(...ms), 1000, 'ms'),
  );

  planRows('Porto Alegre, planned on its hills', planned(hilly));
  const flatPlan = tuningsFrom(scenarioIn(planned(flat).file).network, network);
  const check = checked(scenarioFile(withPlan(network, flatPlan), network));
  row('Planned for flat ground, checked on the hills: capacity', `${interval(check.capacity.change, 1)} %`);
  row('Planned for flat ground, checked on the hills: users with no pilot', withoutPilot(check).text);

  const tile = sharedPath('samples/clutter/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif');
  for (const [name, positions] of Object.entries({
    'a town': [[0.34, 6.73]],
    'sites in its corners': [
      [0.05, 6.05],
      [2.95, 8.95],
    ],
  })) {
    const island = emptyNetwork('Island');
    for (const [lat, lon] of positions) island.sites.push(newSite(island, 'omni', { lat, lon }));
    const job = pilotplan('import', scenarioFile(island), '--clutter', tile, '--out', scratchFile('pilotplan'));
    row(`The WorldCover tile, for ${name}`, usage(job), atMost(job.peakMb, 500, 'MB'));
  }
}

export function largeGround() {
  const city = syntheticCity(1000);
  const options = { centre: city.sites[city.sites.length >> 1], halfM: 30_000, pixelM: 30 };
  row('Synthetic city of 3,000 cells, flat', usage(shadowedRun(scenarioFile(city))));
  row('The same on hills', usage(shadowedRun(scenarioFile(withTerrain(city, rollingHills, options)))));
}
