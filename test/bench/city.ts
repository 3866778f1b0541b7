import seedrandom from 'seedrandom';
import { createCell, emptyNetwork } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { origin } from '../support/networks.ts';

const spacingM = 800;

/** A jittered hexagonal city with 40 points a cell, a fifth of them in hot spots. Any size has the same texture. */
export function syntheticCity(siteCount, seed = 1) {
  const random = seedrandom(`city ${seed}`);
  const between = (low, high) => low + (high - low) * random();
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const columns = Math.round(Math.sqrt(siteCount));
  const spots = Array.from({ length: siteCount }, (_, index) => {
    const row = Math.floor(index / columns);
    return [((index % columns) + (row % 2) / 2) * spacingM, row * spacingM * Math.sin(Math.PI / 3)];
  });
  const around = ([east, north], reachM) => [east + between(-reachM, reachM), north + between(-reachM, reachM)];

  const sites = spots.map((spot, index) => {
    const [heightM, turnDeg] = [Math.round(between(22, 36)), Math.round(between(0, 40))];
    const cells = [0, 1, 2].map((sector) =>
      createCell({
        id: 3 * index + sector + 1,
        name: `S${index}-${sector}`,
        heightM,
        azimuthDeg: 120 * sector + turnDeg,
        tiltDeg: Math.round(between(4, 8)),
      }),
    );
    return { id: index + 1, name: `S${index}`, ...offset(origin, ...around(spot, 110)), cells };
  });

  const even = spots.flatMap((spot) => Array.from({ length: 96 }, () => around(spot, spacingM / 2)));
  const crowded = spots
    .filter((_, index) => index % 10 === 3)
    .flatMap((spot) => {
      const [east, north] = around(spot, spacingM / 2);
      return Array.from({ length: 240 }, () => [east + 200 * normal(), north + 200 * normal()]);
    });
  const points = [...even, ...crowded].map((spot) => ({ ...offset(origin, ...spot), users: 0.35 }));
  return { ...emptyNetwork('Synthetic city'), sites, traffic: [{ id: 1, name: 'Traffic', points }] };
}
