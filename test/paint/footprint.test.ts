import { expect, test } from 'vitest';
import { offset } from '../../src/network/geo.ts';
import { footprintOf, footprintZones } from '../../src/paint/footprint.ts';
import { placesOf, toWorld } from '../../src/paint/grid.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, origin, village } from '../support/networks.ts';
import { honeycomb, patched } from '../support/planted.ts';

const idOf = (network, wanted) => cellsOf(network).find(({ name }) => name === wanted).id;

test('a footprint is where the map’s layers have the cell as the best server, whatever other carriers do', () => {
  const network = village();
  const id = idOf(network, 'S1B');
  const louder = patched(withSecondCarrier(network), { S1B2: { cpichDbm: 36 } });
  const { grid, zones } = footprintOf(louder, id);
  const { bestServerId, rscpDbm } = new RasterSampler().sample(network, placesOf(grid));
  const isServed = (place) => bestServerId[place] === id && rscpDbm[place] >= network.radio.minRscpDbm;
  expect(zones.filter((zone, place) => (zone === footprintZones.bestServer) !== isServed(place))).toHaveLength(0);
  expect(zones).toContain(footprintZones.handover);
  expect(zones.subarray(-grid.columns).every((zone) => zone === footprintZones.outside)).toBe(true);
});

test('an overshooting cell’s reaches past its neighbours, and a cell that is off has none', () => {
  const topWith = (patch) => {
    const network = patched(honeycomb(), { S10A: patch });
    return footprintOf(network, idOf(network, 'S10A'))?.grid.top;
  };
  const beyond = toWorld(offset(origin, 0, 1300)).y;
  expect(topWith({})).toBeGreaterThan(beyond);
  expect(topWith({ heightM: 90, tiltDeg: 0, cpichDbm: 36 })).toBeLessThan(beyond);
  expect(topWith({ enabled: false })).toBeUndefined();
});
