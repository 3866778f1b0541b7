import fs from 'node:fs';
import { allPoints, enabledCells } from '../../src/network/queries.ts';
import { provenLeastPilotW } from './exact-pilot-power.ts';
import { scenarioFile, scenarioIn, town, winnipeg } from './inputs.ts';
import { gainPercent, mean, median, scratchFile, shared } from './measure.ts';
import { pilotplan, release, shadowedRun } from './programs.ts';
import { atLeast, atMost, row, signed, span, usage } from './table.ts';

// How good the plans are. With shadowing, the judge is the Monte Carlo check.

const snapshots = 100;
const mostLostPoints = 0.15;
const seeds = [1, 2, 3];

/** A shadowed run, and the scenario `file` that holds its plan. */
export const planned = shared((input, ...flags) => {
  const file = scratchFile('json');
  return { ...shadowedRun(input, '--out', file, ...flags), file };
});

export const checked = (file) =>
  pilotplan('simulate', file, '--json', '--shadowing', 8, '--snapshots', snapshots).figures;
export const interval = ({ mean, margin }, decimals) =>
  `${signed(100 * mean, decimals)} ± ${(100 * margin).toFixed(decimals)}`;
const changedCells = ({ before, after }) =>
  after.cells.filter((cell, index) =>
    ['cpichDbm', 'tiltDeg', 'azimuthDeg'].some((key) => cell[key] !== before.cells[index][key]),
  );

export function withoutPilot({ rscp, ecIo }) {
  const [before, after] = ['before', 'after'].map((side) => 100 * (rscp[side].mean + ecIo[side].mean));
  return {
    rise: after - before,
    text: `${before.toFixed(2)} → ${after.toFixed(2)} %, ${signed(after - before, 2)} points`,
  };
}

export function planRows(name, run, { leastCapacityPercent, mostChangedPercent } = {}) {
  const check = checked(run.file);
  const { rise, text } = withoutPilot(check);
  row(`${name}: users with no pilot`, text, atMost(rise, mostLostPoints, 'points more'));
  const capacity = check.capacity.change;
  row(
    `${name}: capacity`,
    `${interval(capacity, 1)} %`,
    leastCapacityPercent && atLeast(100 * capacity.mean, leastCapacityPercent, '% more'),
  );
  const [changed, all] = [changedCells(run).length, run.after.cells.length];
  row(
    `${name}: cells changed`,
    `${changed} of ${all}, ${((100 * changed) / all).toFixed(0)} %`,
    mostChangedPercent && atMost((100 * changed) / all, mostChangedPercent, '%'),
  );

  for (const [figure, predicted, mostPoints, decimals] of [
    ['capacity', gainPercent(run, 'capacity'), 3, 1],
    ['served', 100 * (run.after.served - run.before.served), 0.5, 2],
  ]) {
    const { change } = check[figure];
    const beyond = Math.max(0, Math.abs(predicted - 100 * change.mean) - 100 * change.margin);
    row(
      `${name}: predicted gain in ${figure}`,
      `${signed(predicted, decimals)} against the check’s ${interval(change, decimals)}: ${beyond.toFixed(decimals)} beyond`,
      atMost(beyond, mostPoints, 'points beyond'),
    );
  }
}

export function plans() {
  planRows('Town', planned(town), { leastCapacityPercent: 16, mostChangedPercent: 60 });
  planRows('Winnipeg', planned(winnipeg), { leastCapacityPercent: 11, mostChangedPercent: 50 });
}

export function tilts() {
  planRows('Town with tilts', planned(town, '--tilt'), { leastCapacityPercent: 28 });
  planRows('Winnipeg with tilts', planned(winnipeg, '--tilt'));
}

export function azimuths() {
  for (const [name, file, leastCapacityPercent] of [
    ['Town', town, 36],
    ['Winnipeg', winnipeg],
  ]) {
    const run = planned(file, '--tilt', '--azimuth');
    planRows(`${name} with tilts and azimuths`, run, { leastCapacityPercent });
    const turned = run.after.cells.filter(({ azimuthDeg }, index) => azimuthDeg !== run.before.cells[index].azimuthDeg);
    row(`${name} with tilts and azimuths: antennas turned`, `${turned.length}, in ${usage(run)}`);
  }
}

export function limits() {
  const [mostChanges, mostStepDb] = [20, 2];
  const name = `Town, ${mostChanges} changes of ${mostStepDb} dB`;
  const run = planned(town, '--max-changes', mostChanges, '--max-step', mostStepDb);
  const changed = changedCells(run).length;
  const stepDb = Math.max(
    ...run.after.cells.map(({ cpichDbm }, index) => Math.abs(cpichDbm - run.before.cells[index].cpichDbm)),
  );
  row(`${name}: cells changed`, changed, atMost(changed, mostChanges, 'cells'));
  row(`${name}: largest step`, `${stepDb.toFixed(1)} dB`, atMost(Number(stepDb.toFixed(6)), mostStepDb, 'dB'));
  const check = checked(run.file);
  const { rise, text } = withoutPilot(check);
  row(`${name}: users with no pilot`, text, atMost(rise, mostLostPoints, 'points more'));
  row(`${name}: capacity`, `${interval(check.capacity.change, 1)} %`);
}

/** The plan is made for the west's traffic alone, and then checked on the east's. */
export function halfTown() {
  const whole = JSON.parse(fs.readFileSync(town, 'utf8'));
  const { network } = scenarioIn(town);
  const middleLon = median(allPoints(network).map(({ lon }) => lon));
  const isWest = ({ lon }) => lon < middleLon;
  // Written as it was read, since the release refuses members that it doesn't know.
  const west = scratchFile('json');
  fs.writeFileSync(west, JSON.stringify({ ...whole, traffic: whole.traffic.filter(isWest) }));
  const traffic = [{ id: 1, name: 'East', points: allPoints(network).filter((point) => !isWest(point)) }];
  const inTheEast = (file) => {
    const plan = scenarioIn(file);
    return withoutPilot(checked(scenarioFile({ ...plan.network, traffic }, { ...plan.baseline, traffic }))).text;
  };

  const run = planned(west);
  const fall = 100 * (run.before.areaCoverage - run.after.areaCoverage);
  row('Traffic for half of the town: area coverage', `${signed(-fall, 2)} points`, atMost(fall, 0, 'points less'));
  const eastern = new Set(enabledCells(network).flatMap(({ site, cell }) => (isWest(site) ? [] : cell.name)));
  const changed = changedCells(run).filter(({ name }) => eastern.has(name)).length;
  row('The other half: cells changed', `${changed} of ${eastern.size}`);
  row('The other half: users with no pilot', inTheEast(run.file));
  const released = scratchFile('json');
  release('optimize', west, '--out', released);
  row('The other half: users with no pilot, by the release’s plan', inTheEast(released));
}

export function efforts() {
  for (const effort of ['quick', 'standard', 'thorough']) {
    const run = shadowedRun(winnipeg, '--effort', effort);
    const gain = signed(gainPercent(run, 'capacity'), 1);
    row(
      `Winnipeg, ${effort}`,
      `predicted capacity ${gain} %, ${changedCells(run).length} cells changed; ${usage(run)}`,
    );
  }
}

/** The reference networks name no shadowing, so they have none. */
export async function unshadowed() {
  const afterOverSeeds = (command, figure, file, ...flags) =>
    seeds.map((seed) => command('optimize', file, '--json', '--seed', seed, ...flags).after[figure]);
  for (const [name, file] of Object.entries({ Town: town, Winnipeg: winnipeg })) {
    const [then, now] = [release, pilotplan].map((command) => mean(afterOverSeeds(command, 'congestion', file)));
    const excess = 100 * (now / then - 1);
    row(
      `${name}: congestion, mean of ${seeds.length} seeds`,
      `${now.toFixed(4)} against the release’s ${then.toFixed(4)}: ${signed(excess, 2)} %`,
      atMost(excess, 1, '% more'),
    );
  }

  const { network } = scenarioIn(town);
  const watts = afterOverSeeds(pilotplan, 'totalPilotW', town, '--objective', 'pilot-power');
  const leastW = await provenLeastPilotW(network);
  const excess = 100 * (Math.max(...watts) / leastW - 1);
  row(
    `Town: least pilot power, worst of ${seeds.length} seeds`,
    `${span(watts, 1)} W against the ${leastW.toFixed(3)} W that HiGHS proves: ${signed(excess, 2)} %`,
    atMost(excess, 1, '% more'),
  );

  const windowless = scenarioFile({ ...network, radio: { ...network.radio, handoverWindowDb: 0 } });
  const { before, after } = pilotplan('optimize', windowless, '--json', '--objective', 'uplink-load');
  const closed = (before.meanUplinkLoad - after.meanUplinkLoad) / (before.meanUplinkLoad - before.uplinkFloor);
  row('Town: least uplink load, no handover window', `closes ${(100 * closed).toFixed(0)} % of the gap to the floor`);
}
