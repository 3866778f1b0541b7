import { counted, formatDb } from '../../../network/wording.ts';
import { pollutionWindowDb } from '../../../radio/raster.ts';
import { toDb } from '../../../radio/units.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { quantiles, Tally } from '../tally.ts';
import { whereWords } from '../wording.ts';
import { cureBy, type Evidence, type Place, usersIn } from './evidence.ts';
import { discOf, placesAround, spotsOf } from './spots.ts';

/** Any network has some where its cells meet. The users in a spot: as a share of the average cell's, and of all there. */
const least = { ofMeanCell: 0.5, ofSpot: 0.4 };
const culpritsNamed = 3;
const cellsInFix = 8;

/** Spots where users hear more strong pilots than their active sets hold, as on the map's layer. */
export function pollutedSpots(evidence: Evidence): NetworkFinding[] {
  const { model } = evidence.solved;
  return model.carrierParts.flatMap((_, carrier) =>
    spotsOn(
      evidence,
      evidence.places.filter(({ strong }) => model.carrierOfCell[strong[0]] === carrier),
    ),
  );
}

function spotsOn(evidence: Evidence, places: Place[]): NetworkFinding[] {
  const { solved } = evidence;
  const { radio, coverage } = solved.model;
  const polluted = places.filter(
    ({ strong, rscpMw }) => strong.length > radio.activeSetSize && rscpMw >= coverage.minRscpMw,
  );
  if (polluted.length === 0) return [];
  const around = placesAround(places);
  const ecIoDb = ({ index, rscpMw }: Place): number => toDb(rscpMw / evidence.medianIoMw[index]);

  return spotsOf(polluted, ({ strong }) => solved.spacingM(strong[0]) / 2).flatMap((spot) => {
    const [users, place, [server]] = [usersIn(spot), discOf(spot), spot[0].strong];
    if (users < least.ofMeanCell * solved.meanUsers(server)) return [];
    const share = users / usersIn(around(place, place.radiusM + 1));
    if (share < least.ofSpot) return [];
    const [heard, surplus] = [new Tally(), new Tally()];
    for (const { strong, users: there } of spot) {
      for (const cell of strong) heard.add(cell, there);
      for (const cell of strong.slice(radio.activeSetSize)) surplus.add(cell, there);
    }
    const culprits = surplus.leaders(culpritsNamed);
    const [[pilots], [levelDb]] = [({ strong }: Place): number => strong.length, ecIoDb].map((read) =>
      quantiles(
        spot.map((own) => ({ value: read(own), users: own.users })),
        [0.5],
      ),
    );
    const text =
      `${counted(users, 'user')} ${whereWords(place, solved.sitesNear(server, place, 1)[0])} hear ${pilots} pilots within ${pollutionWindowDb} dB, ` +
      `where the active set holds ${radio.activeSetSize}, at an Ec/Io of ${formatDb(Number(levelDb.toFixed(1)))} dB. ` +
      `The pilots too many are mostly from ${evidence.names(culprits)}.`;
    const cure = cureBy(evidence.runOn([...culprits, ...heard.leaders(cellsInFix)], true), 'let fewer cells dominate');
    return evidence.finding('pollution', { cells: culprits, users, text, place, ...cure });
  });
}
