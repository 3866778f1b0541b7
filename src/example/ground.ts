import { offset } from '../network/geo.ts';
import { addBlob, type Blobs } from '../network/ground/blobs.ts';
import type { ClutterClass, Ground } from '../network/ground/schema.ts';
import { exampleCentre } from './town.ts';

const [halfWidthM, halfHeightM, pixelM] = [6000, 4500, 30];

/** East and north of the town's centre, with half-widths that way and a height, all in metres. */
const hills = [
  [-1900, 750, 750, 520, 55],
  [900, 1250, 1500, 420, 70],
  [2150, -350, 520, 650, 40],
  [-300, -2300, 2200, 700, 60],
  [-4200, -900, 1100, 1500, 85],
  [4300, 2200, 1400, 1200, 95],
  [560, -720, 700, 450, -14],
];

const classes: ClutterClass[] = [
  { code: 1, name: 'Fields', colour: '#e3dcae', lossDb: -8, trafficWeight: 0.1 },
  { code: 2, name: 'Houses', colour: '#d9a38f', lossDb: 0, trafficWeight: 1 },
  { code: 3, name: 'Town centre', colour: '#b5584a', lossDb: 3, trafficWeight: 1.5 },
  { code: 4, name: 'Woods', colour: '#5b9460', lossDb: 2, trafficWeight: 0.05 },
  { code: 5, name: 'Lake', colour: '#6fa8d6', lossDb: -12, trafficWeight: 0 },
];

/** From −1 to 1 or so, and smooth, to keep hills and borders from looking drawn with a compass. */
function ripple(eastM: number, northM: number): number {
  return (
    0.6 * Math.sin(eastM / 310 + 2 * Math.sin(northM / 470)) + 0.4 * Math.sin(northM / 190 + 2 * Math.cos(eastM / 260))
  );
}

function heightM(eastM: number, northM: number): number {
  const rise = hills.reduce(
    (total, [east, north, wide, tall, up]) =>
      total + up * Math.exp(-(((eastM - east) / wide) ** 2) - ((northM - north) / tall) ** 2),
    0,
  );
  return Math.round(4 * (130 + rise * (1 + 0.12 * ripple(eastM, northM)))) / 4;
}

function classAt(eastM: number, northM: number): number {
  const isWithin = (east: number, north: number, wide: number, tall: number): boolean =>
    Math.hypot((eastM - east) / wide, (northM - north) / tall) < 1 + 0.1 * ripple(eastM, northM);
  if (isWithin(560, -720, 270, 150)) return 4;
  if (heightM(eastM, northM) > 172) return 3;
  if (isWithin(100, -60, 620, 400)) return 2;
  return Number(isWithin(0, 0, 3300, 1400));
}

/** Made-up hills and land cover around the example town. Their samples are added to `blobs`. */
export function exampleGround(blobs: Blobs): Pick<Ground, 'terrain' | 'clutter'> {
  const [columns, rows] = [halfWidthM, halfHeightM].map((halfM) => (2 * halfM) / pixelM + 1);
  const [corner, opposite] = [
    offset(exampleCentre, -halfWidthM, halfHeightM),
    offset(exampleCentre, halfWidthM, -halfHeightM),
  ];
  const steps = {
    lonStep: (opposite.lon - corner.lon) / (columns - 1),
    latStep: (corner.lat - opposite.lat) / (rows - 1),
  };
  const grid = { west: corner.lon, north: corner.lat, ...steps, columns, rows };
  const sampled = (valueAt: (eastM: number, northM: number) => number): number[] =>
    Array.from({ length: rows * columns }, (_, index) =>
      valueAt((index % columns) * pixelM - halfWidthM, halfHeightM - Math.floor(index / columns) * pixelM),
    );
  const heights = Float32Array.from(sampled(heightM));
  const [lowestM, highestM] = [Math.min, Math.max].map((pick) => heights.reduce((most, each) => pick(most, each)));
  return {
    terrain: { name: 'Synthetic hills', blob: addBlob(blobs, heights), ...grid, lowestM, highestM },
    clutter: {
      name: 'Synthetic land cover',
      blob: addBlob(blobs, Uint8Array.from(sampled(classAt))),
      ...grid,
      classes,
    },
  };
}
