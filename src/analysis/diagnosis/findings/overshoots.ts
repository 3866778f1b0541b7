import { distanceM, offset, radiansPerDegree, toVector } from '../../../network/geo.ts';
import { counted } from '../../../network/wording.ts';
import { gainAt } from '../../../radio/gain-table/transmitters.ts';
import { fromDb, toDb } from '../../../radio/units.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { upperMedian } from '../../upper-median.ts';
import type { SolvedNetwork } from '../solved-network.ts';
import { quantiles, Tally } from '../tally.ts';
import { formatDistance } from '../wording.ts';
import { type Cure, cureBy, type Evidence, type Place, usersIn } from './evidence.ts';

/** A pilot this close to the best comes with interference that counts. */
const heardWithinDb = 10;
/** A place is beyond a cell's first ring if so many other sites are nearer by this factor. */
const ring = { sites: 2, factor: 1.5 };
/**
 * Every cell is heard in some far gap. One overshoots if it also carries further than the cells around it. The users
 * there are a share of the average cell's, and of all who hear it.
 */
const least = { excessDb: 5, ofMeanCell: 0.35, ofOwn: 0.2 };
const sitesCompared = 7;
const victimsNamed = 3;

/** Cells whose pilot is strong far inside other cells' ground. */
export function overshoots(evidence: Evidence): NetworkFinding[] {
  const { solved } = evidence;
  const { heardBy, beyond } = whoHears(evidence);
  const indexOf = new Map(solved.sited.map(({ cell }, index) => [cell, index]));
  return beyond.flatMap((places, cell) => {
    const users = usersIn(places);
    if (users <= least.ofMeanCell * solved.meanUsers(cell) || users < least.ofOwn * heardBy[cell]) return [];
    const { site, cell: own } = solved.sited[cell];
    const spacingM = solved.spacingM(cell);
    const peers = solved
      .sitesNear(cell, site, sitesCompared)
      .flatMap((other) => (other === site ? [] : other.cells.flatMap((each) => indexOf.get(each) ?? [])))
      .filter((other) => solved.model.carrierOfCell[other] === solved.model.carrierOfCell[cell]);
    const excessDb =
      levelAheadDbm(solved, cell, spacingM) - upperMedian(peers.map((peer) => levelAheadDbm(solved, peer, spacingM)));
    if (peers.length === 0 || excessDb < least.excessDb) return [];

    const [farM] = quantiles(
      places.map((place) => ({ value: distanceM(site, place), users: place.users })),
      [0.9],
    );
    const rivals = new Tally();
    for (const { strong, users: there } of places) {
      const rival = strong.find((other) => solved.sited[other].site !== site);
      if (rival !== undefined) rivals.add(rival, there);
    }
    const victims = rivals.leaders(victimsNamed);
    const among = victims.length === 0 ? '' : `, chiefly those of ${evidence.names(victims)},`;
    const text =
      `${own.name} reaches ${counted(users, 'distant user')}${among} up to ${formatDistance(farM)} away, where sites are ${formatDistance(spacingM)} apart. ` +
      `At ${own.heightM} m and ${own.tiltDeg}° of tilt, its pilot is ${excessDb.toFixed(0)} dB stronger far off than those of the cells around it.`;
    const place = { lat: site.lat, lon: site.lon, radiusM: farM };
    return evidence.finding('overshoot', { cells: [cell], users, text, place, ...cureOf(evidence, cell, victims) });
  });
}

/** Per cell: all the users who hear it, and the places beyond its first ring where they do. */
function whoHears({ solved, places }: Evidence): { heardBy: Float64Array; beyond: Place[][] } {
  const { start, cell, gain } = solved.model.gains.near;
  const heardBy = new Float64Array(solved.sited.length);
  const beyond: Place[][] = solved.sited.map(() => []);
  const window = fromDb(heardWithinDb);
  for (const place of places) {
    if (place.rscpMw < solved.model.coverage.minRscpMw) continue;
    const nearest = solved.sitesNear(place.strong[0], place, ring.sites);
    const ringM = ring.factor * distanceM(place, nearest[nearest.length - 1]);
    for (let link = start[place.index]; link < start[place.index + 1]; link++) {
      if (solved.serving.pilotsMw[cell[link]] * gain[link] * window < place.rscpMw) continue;
      heardBy[cell[link]] += place.users;
      if (distanceM(place, solved.sited[cell[link]].site) > ringM) beyond[cell[link]].push(place);
    }
  }
  return { heardBy, beyond };
}

/** A cell's median pilot over a fan of places in front of it, about two sites away. */
function levelAheadDbm({ model, sited }: SolvedNetwork, cell: number, spacingM: number): number {
  const { site, cell: own } = sited[cell];
  const bearingsDeg = [-2, -1, 0, 1, 2].map((turn) =>
    own.azimuthDeg === null ? 72 * turn : own.azimuthDeg + 12 * turn,
  );
  const places = [1.5, 2, 2.5].flatMap((spacings) =>
    bearingsDeg.map((degrees) => {
      const [metres, angle] = [spacings * spacingM, degrees * radiansPerDegree];
      return toVector(offset(site, metres * Math.sin(angle), metres * Math.cos(angle)));
    }),
  );
  return own.cpichDbm + toDb(upperMedian(places.map((place) => gainAt(model.gains.transmitters[cell], place))));
}

function cureOf(evidence: Evidence, cell: number, victims: number[]): Cure {
  const { cpichDbm, tiltDeg } = evidence.solved.model.cells[cell];
  const { levelsDbm, tiltsDeg } = evidence.choices(cell);
  if (tiltsDeg.some((other) => other > tiltDeg))
    return cureBy(evidence.runOn([cell, ...victims], true), 'tilt it down');
  if (levelsDbm[0] < cpichDbm)
    return cureBy(evidence.runOn([cell, ...victims], false), 'lower its pilot, but its tilt can go no further');
  return {
    fix: null,
    advice: 'A run can’t help: it is locked, or at its most tilt and least pilot. Free it, or lower the antenna.',
  };
}
