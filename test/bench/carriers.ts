import fs from 'node:fs';
import { readScenario } from '../../src/exchange/formats/scenario.ts';
import { withSecondCarrier } from '../support/carriers.ts';
import { withTraffic } from '../support/networks.ts';
import { sharedPath } from '../support/shared.ts';
import { scenarioFile, scenarioIn, town, winnipeg } from './inputs.ts';
import { gainPercent, scratchFile } from './measure.ts';
import { pilotplan, shadowedRun } from './programs.ts';
import { interval, planned, planRows, withoutPilot } from './quality.ts';
import { inTurns, ratioRow } from './speed.ts';
import { atLeast, atMost, row, signed } from './table.ts';

/** With the services and the traffic of its reference figures. */
function hsdpaTown() {
  const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
  const { services, trafficFactor } = read(sharedPath('scenarios/town-108.hsdpa.expected.json'));
  return withTraffic(readScenario(JSON.stringify({ ...read(town), services }), 'Town').network, trafficFactor);
}

const doubled = (network) => scenarioFile(withSecondCarrier(withTraffic(network, 2), { frequencyMhz: 2145 }));

export function hsdpa() {
  const input = scenarioFile(hsdpaTown());
  for (const shadowingDb of [0, 8]) {
    let leastPercent = 12;
    for (const flags of [[], ['--tilt']]) {
      const name = `Town, ${shadowingDb} dB of shadowing, ${flags.length === 0 ? 'pilots' : 'with tilts'}`;
      const file = scratchFile('json');
      const aim = ['--objective', 'throughput', '--shadowing', shadowingDb, ...flags];
      const run = pilotplan('optimize', input, '--json', '--out', file, ...aim);
      const [edge, mean] = ['edge', 'mean'].map((kind) => gainPercent(run, `${kind}ThroughputKbps`));
      row(
        `${name}: predicted throughput`,
        `edge ${signed(edge, 1)} %, mean ${signed(mean, 1)} %, in ${run.cellsChanged} changes`,
        atLeast(edge, Number(leastPercent.toFixed(1)), '% more at the edge'),
      );
      leastPercent = edge;
      const check = pilotplan('simulate', file, '--json', '--shadowing', 8, '--snapshots', 200).figures;
      const [checkedEdge, checkedMean] = ['edge', 'mean'].map((kind) =>
        interval(check[`${kind}ThroughputKbps`].change, 1),
      );
      row(`${name}: checked with 8 dB`, `edge ${checkedEdge} %, mean ${checkedMean} %`);
      const { rise, text } = withoutPilot(check);
      row(`${name}: users with no pilot`, text, shadowingDb > 0 ? atMost(rise, 0.15, 'points more') : undefined);
    }
  }
  planRows('Town with twice that traffic, for capacity', planned(scenarioFile(withTraffic(hsdpaTown(), 2))));
}

export function carriers() {
  for (const [name, file] of Object.entries({ Town: town, Winnipeg: winnipeg })) {
    const { network } = scenarioIn(file);
    const inputs = [scenarioFile(network), doubled(network)];
    for (const flags of [[], ['--tilt']]) {
      const [one, two] = inTurns(...inputs.map((input) => () => shadowedRun(input, ...flags)));
      ratioRow(`${name}: two carriers${flags.length > 0 ? ', with tilts' : ''}`, two, 'one', one, 2.2);
    }
  }
  planRows('Town on two carriers, with tilts', planned(doubled(scenarioIn(town).network), '--tilt'));
}
