import { distanceM } from '../../../network/geo.ts';
import { counted, formatDb } from '../../../network/wording.ts';
import { coveredParts } from '../../../radio/load/active-sets.ts';
import { sum } from '../../../radio/model.ts';
import { fromDb, toDb } from '../../../radio/units.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { quantiles, Tally } from '../tally.ts';
import { whereWords } from '../wording.ts';
import { type Cure, cureBy, type Evidence, type Place, usersIn } from './evidence.ts';
import { discOf, placesAround, spotsOf } from './spots.ts';

/** Its `users` are only those without a pilot. */
type Hole = Place;

/** Shadowing takes the pilot from a few users anywhere. A hole is where most lack one. */
const mostChance = 0.5;
/** Specks between cells count from this share of the average cell's users, and a whole district from fewer, or from one user. */
const leastOfMeanCell = { specks: 0.5, district: 0.1 };
const cellsInFix = 4;
/** A run is offered if it could reach this share of a hole's users. */
const worthARun = 0.25;
/** A run judges coverage on other users than these, so it is asked for less than they promise. */
const promised = 0.7;

/** Spots whose users mostly have no usable pilot, on any carrier. */
export function holes(evidence: Evidence): NetworkFinding[] {
  const { solved } = evidence;
  const { model } = solved;
  const covered = coveredParts(model, solved.serving.pilotsMw);
  const lacking = evidence.places.flatMap((place): Hole[] => {
    const points = solved.pointsAt(place.index);
    const chance = sum(covered.subarray(...points)) / sum(model.parts.subarray(...points));
    return chance < mostChance ? [{ ...place, users: place.users * (1 - chance) }] : [];
  });
  if (lacking.length === 0) return [];
  const around = placesAround(evidence.places);
  const coverage = sum(covered) / model.totalParts;
  const allUsers = sum(model.users);
  const meanUsers = allUsers / model.cells.length;
  const radiusAt = (place: Place): number =>
    Math.max(solved.spacingM(place.strong[0]), distanceM(place, solved.sited[place.strong[0]].site));

  return spotsOf(lacking, radiusAt).flatMap((spot) => {
    const users = usersIn(spot);
    const place = discOf(spot);
    const districtM = Math.max(place.radiusM + 1, solved.spacingM(spot[0].strong[0]) / 3);
    const isDistrict = users > usersIn(around(place, districtM)) / 3;
    const least = isDistrict ? Math.min(1, leastOfMeanCell.district * meanUsers) : leastOfMeanCell.specks * meanUsers;
    if (users < least) return [];
    const servers = new Tally();
    for (const { strong, users: there } of spot) servers.add(strong[0], there);
    const cells = servers.leaders(cellsInFix);
    const [rscpMw] = quantiles(
      spot.map((own) => ({ value: own.rscpMw, users: own.users })),
      [0.5],
    );
    const [rscpDbm, neededDbm] = [rscpMw, model.coverage.minRscpMw].map((mw) => formatDb(Number(toDb(mw).toFixed(1))));
    const cause =
      rscpMw < model.coverage.minRscpMw
        ? `where ${neededDbm} dBm is needed`
        : `but interference keeps its Ec/Io under ${formatDb(model.radio.minEcIoDb)} dB`;
    const text =
      `${counted(users, 'user')} ${whereWords(place, solved.sitesNear(cells[0], place, 1)[0])} ${users === 1 ? 'has' : 'have'} no usable pilot. ` +
      `The best, mostly from ${evidence.names(cells.slice(0, 1))}, is about ${rscpDbm} dBm, ${cause}.`;
    const cure = cureOf(evidence, spot, cells, (gained) => coverage + (promised * gained) / allUsers);
    return evidence.finding('hole', { cells, users, text, place, ...cure });
  });
}

function cureOf(evidence: Evidence, spot: Hole[], cells: number[], targetFor: (gained: number) => number): Cure {
  const enough = worthARun * usersIn(spot);
  const byPilots = usersGained(evidence, spot, cells, false);
  const byTilts = usersGained(evidence, spot, cells, true);
  if (Math.max(byPilots, byTilts) < enough)
    return {
      fix: null,
      advice: 'A run can’t help: no pilot or tilt within bounds reaches most of them. Turn an antenna, or add a site.',
    };
  const needsTilts = byTilts > byPilots + enough || byPilots < enough;
  const gained = needsTilts ? byTilts : byPilots;
  return cureBy(evidence.runOn(cells, needsTilts, targetFor(gained)), `reach about ${counted(gained, 'user')} there`);
}

/** How many more would have a pilot if the one cell that helps most had its strongest pilot and, perhaps, its best tilt. */
function usersGained(evidence: Evidence, spot: Hole[], cells: number[], mayTilt: boolean): number {
  const { solved } = evidence;
  const { coverage, gains, links, users } = solved.model;
  const { pilotsMw, bestServer, bestServerGain } = solved.serving;
  const gainedWith = (cell: number, pilotMw: number, tiltDeg: number): number => {
    const { gain: antenna, tiltDeg: presentDeg } = gains.transmitters[cell];
    let gained = 0;
    for (const { index } of spot) {
      const place = gains.tree.vectors[index];
      const factor = tiltDeg === presentDeg ? 1 : antenna.at(place, tiltDeg) / antenna.at(place, presentDeg);
      for (let [point, end] = solved.pointsAt(index); point < end; point++) {
        const link = links.cell.subarray(links.start[point], links.start[point + 1]).indexOf(cell);
        if (link < 0) continue;
        const [gain, ioMw] = [links.gain[links.start[point] + link], coverage.ioMw[point]];
        const now = coverage.chance(point, pilotsMw[bestServer[point]] * bestServerGain[point], ioMw);
        const then = coverage.chance(
          point,
          pilotMw * gain * factor,
          ioMw + coverage.designMw[cell] * gain * (factor - 1),
        );
        gained += users[point] * Math.max(0, then - now);
      }
    }
    return gained;
  };
  return Math.max(
    ...cells.flatMap((cell) => {
      const { levelsDbm, tiltsDeg } = evidence.choices(cell);
      const tried = mayTilt ? tiltsDeg : [gains.transmitters[cell].tiltDeg];
      return tried.map((tiltDeg) => gainedWith(cell, fromDb(Math.max(...levelsDbm)), tiltDeg));
    }),
  );
}
