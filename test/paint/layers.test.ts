import { expect, test } from 'vitest';
import { boxAround, gridOver, placesOf } from '../../src/paint/grid.ts';
import { LayerPainter } from '../../src/paint/layer-painter.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { shadowed, village, withCells } from '../support/networks.ts';

const grid = gridOver(boxAround(village().sites, 1500, 0), 900);
const rasterOf = (network) => new RasterSampler().sample(network, placesOf(grid));
const withPilot = (network, cpichDbm) => withCells(network, ({ id }) => (id === 2 ? { cpichDbm } : {}));

/** Each pixel's colour, or null where it is clear. */
function colours(overlay, network, reference = null, painter = new LayerPainter()) {
  const pixels = painter.paint({ grid, overlay, network, reference });
  return Array.from({ length: pixels.length / 4 }, (_, place) =>
    pixels[4 * place + 3] === 0 ? null : pixels.slice(4 * place, 4 * place + 3).join(),
  );
}

test.each([0, 8])('with %i dB of shadowing, a weaker pilot only loses users and a stronger one only gains', (sigma) => {
  const start = shadowed(village(), sigma);
  const painter = new LayerPainter();
  const seen = (network, reference) => new Set(colours('pilot-change', network, reference, painter));
  const [purple, orange] = ['124,84,214', '240,140,20'];
  expect(seen(start, structuredClone(start))).toEqual(new Set([null]));
  expect(seen(withPilot(start, 27), start)).toEqual(new Set([null, purple]));
  expect(seen(withPilot(start, 36), start)).toEqual(new Set([null, orange]));
  expect(seen(start, withPilot(start, 36))).toEqual(new Set([null, purple]));
});

test('a hole is where no pilot is usable or, with shadowing, where over a tenth of users have none', () => {
  const holesOf = (network) => colours('holes', network).map((colour) => colour !== null);
  const [plain, spread] = [holesOf(village()), holesOf(shadowed(village()))];
  expect(plain).toEqual([...rasterOf(village()).covered].map((covered) => !covered));
  expect(spread).toEqual([...rasterOf(shadowed(village())).chances().usable].map((chance) => chance < 0.9));
  expect(spread.filter((isHole, place) => isHole && !plain[place]).length).toBeGreaterThan(50);
});

test.each([0, 8])('with %i dB of shadowing, a hole takes the colour of its cause', (sigma) => {
  const causes = (radio) => {
    const network = shadowed(village(), sigma);
    return new Set(colours('holes', { ...network, radio: { ...network.radio, ...radio } }));
  };
  expect(causes({ minEcIoDb: -30 })).toEqual(new Set([null, '125,135,148']));
  expect(causes({ minRscpDbm: -150 })).toEqual(new Set([null, '214,58,106']));
});
