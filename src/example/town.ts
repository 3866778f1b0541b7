import seedrandom from 'seedrandom';
import { emptyNetwork } from '../network/defaults.ts';
import { offset, type Position } from '../network/geo.ts';
import type { Network, TrafficLayer } from '../network/schema.ts';
import { newSite } from '../network/sites.ts';
import { evenArea, hotSpot } from '../network/traffic.ts';

/** Open farmland in the Beauce, so that no real town's streets suggest that the network is real. */
export const exampleCentre: Position = { lat: 48.24, lon: 1.72 };

const sitesPerRow = [8, 9, 8, 9];
const siteSpacingM = 650;

const hotSpots = [
  { name: 'Railway station', eastM: -1420, northM: 330, radiusM: 300, users: 105 },
  { name: 'Market square', eastM: 160, northM: -120, radiusM: 340, users: 140 },
  { name: 'University', eastM: 1560, northM: 470, radiusM: 320, users: 105 },
  { name: 'Stadium', eastM: -620, northM: -620, radiusM: 260, users: 85 },
  { name: 'Retail park', eastM: 1250, northM: -560, radiusM: 280, users: 85 },
];

/** A made-up town of 102 cells on flat ground, all at the default pilot, whose hot spots overload a few of them. */
export function flatTown(): Network {
  const random = seedrandom('example town');
  const between = (low: number, high: number): number => Math.round(low + (high - low) * random());
  const network = emptyNetwork('Example town');

  sitesPerRow.forEach((count, row) => {
    for (let column = 0; column < count; column++) {
      const eastM = (column - (count - 1) / 2) * siteSpacingM + between(-70, 70);
      const northM = ((sitesPerRow.length - 1) / 2 - row) * siteSpacingM * Math.sin(Math.PI / 3) + between(-70, 70);
      const site = newSite(network, 'three-sector', offset(exampleCentre, eastM, northM));
      const [heightM, turnDeg] = [between(22, 34), 5 * between(0, 10)];
      const cells = site.cells.map((cell) => ({
        ...cell,
        heightM,
        azimuthDeg: (cell.azimuthDeg ?? 0) + turnDeg,
        tiltDeg: between(5, 8),
      }));
      network.sites.push({ ...site, cells });
    }
  });

  const layers: Omit<TrafficLayer, 'id'>[] = [
    {
      name: 'Residents',
      points: evenArea(offset(exampleCentre, -2700, -1050), offset(exampleCentre, 2700, 1050), 1000),
    },
    ...hotSpots.map(({ name, eastM, northM, radiusM, users }) => ({
      name,
      points: hotSpot(offset(exampleCentre, eastM, northM), radiusM, users),
    })),
  ];
  return { ...network, traffic: layers.map((layer, index) => ({ id: index + 1, ...layer })) };
}
