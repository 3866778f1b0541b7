import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { withSiteOff } from '../../src/network/site-plans.ts';
import { todaysShares } from '../../src/radio/evaluate.ts';
import { buildModel } from '../../src/radio/model.ts';
import { shadowed } from '../support/networks.ts';
import { scenarioIn, town, winnipeg } from './inputs.ts';
import { scratchFile } from './measure.ts';
import { pilotplan } from './programs.ts';
import { interval } from './quality.ts';
import { inTurns, ratioRow } from './speed.ts';
import { atLeast, atMost, row, signed } from './table.ts';

export function siteTimes() {
  for (const shadowingDb of [8, 0]) {
    const [run, ranking, suggestions] = inTurns(
      ...['optimize', 'outage', 'suggest-sites'].map(
        (command) => () => pilotplan(command, winnipeg, '--json', '--shadowing', shadowingDb),
      ),
    );
    const name = `Winnipeg, ${shadowingDb} dB of shadowing`;
    ratioRow(`${name}: the outage ranking`, ranking, 'a default run', run, 5);
    ratioRow(`${name}: three site suggestions`, suggestions, 'a default run', run, 5);
  }
}

const checked = (file) => pilotplan('simulate', file, '--json', '--snapshots', 200).figures;
const ofPredicted = (value, predicted) => atLeast((100 * value) / predicted, 75, '% of the prediction');

export function siteGains() {
  for (const [name, file] of Object.entries({ Town: town, Winnipeg: winnipeg })) {
    const network = shadowed(scenarioIn(file).network);
    const users = totalUsers(allPoints(network));
    const served = (own) => users * todaysShares(buildModel(own)).served;
    const ask = (command, ...flags) => pilotplan(command, file, '--json', '--shadowing', 8, ...flags);
    const inUsers = ({ mean, margin }) => `${(users * mean).toFixed(1)} ± ${(users * margin).toFixed(1)}`;

    const { sites, usersServed } = ask('outage');
    const errors = sites.map(({ id, usersLost }) =>
      Math.abs(usersServed - served(withSiteOff(network, id)) - usersLost),
    );
    const worst = Math.max(...errors);
    row(
      `${name}: users lost, against a full evaluation for each of ${sites.length} sites`,
      `at most ${worst.toFixed(2)} apart; the worst site loses ${sites[0].usersLost.toFixed(1)}`,
      atMost(worst, 1, 'user'),
    );

    const [compensated, built] = [scratchFile('json'), scratchFile('json')];
    const { usersRegained, changes } = ask('outage', '--site', sites[0].name, '--out', compensated).compensation;
    const regained = checked(compensated).served.change;
    row(
      `${name}: users regained for that site`,
      `${usersRegained.toFixed(1)} predicted in ${changes.length} changes, ${inUsers(regained)} checked`,
      ofPredicted(users * regained.mean, usersRegained),
    );

    const [best] = ask('suggest-sites', '--out', built).sites;
    const { capacity, served: gained } = checked(built);
    row(
      `${name}: capacity with the best new site`,
      `${signed(100 * best.capacityGain, 1)} % predicted, ${interval(capacity.change, 1)} % checked`,
      ofPredicted(capacity.change.mean, best.capacityGain),
    );
    row(`${name}: users gained by it`, `${best.usersGained.toFixed(1)} predicted, ${inUsers(gained.change)} checked`);
  }
}
