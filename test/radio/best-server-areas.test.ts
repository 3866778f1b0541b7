import { expect, test } from 'vitest';
import { evenlyOver, placesAround } from '../../src/network/service-area.ts';
import { bestServerAreas } from '../../src/radio/coverage/best-server-areas.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { syntheticCity } from '../bench/city.ts';

test.each([
  [20, 1],
  [150, 0.985],
])('on %d sites, at least %d of the places go to the cell that the map shows', (siteCount, share) => {
  const network = syntheticCity(siteCount);
  const places = placesAround(network);
  const layers = [{ id: 1, name: '', points: evenlyOver(places, 1) }];
  const { bestServerId, covered } = new RasterSampler().sample(network, layers);
  const servers = new Map(
    [...bestServerAreas(network, () => {})].flatMap(([id, area]) => area.map(({ lat, lon }) => [`${lat},${lon}`, id])),
  );
  const agreeing = places.filter(
    ({ lat, lon }, place) => servers.get(`${lat},${lon}`) === (covered[place] ? bestServerId[place] : undefined),
  );
  expect(agreeing.length / places.length).toBeGreaterThanOrEqual(share);
});
