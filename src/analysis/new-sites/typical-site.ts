import { carrierOf, carriersOf } from '../../network/carriers.ts';
import { tidy } from '../../network/defaults.ts';
import type { Cell, Network, Site } from '../../network/schema.ts';
import type { Candidate } from '../../schemas/site-questions.ts';
import { upperMedian } from '../upper-median.ts';

/** A candidate, and how far its sectors are turned clockwise from north, as a share of the angle between them. */
export interface Placement extends Candidate {
  rotation: number;
}

/** How much of each makes a cell unlike its neighbours. */
const scales = { heightM: 10, tiltDeg: 3, gainDbi: 2, beamwidthDeg: 15, maxPowerDbm: 2, cpichDbm: 2 } as const;

/** A real one, so that its pattern, powers and bounds belong together. */
function mostTypical(cells: Cell[]): Cell {
  const keys = Object.keys(scales) as (keyof typeof scales)[];
  const medians = keys.map((key) => upperMedian(cells.map((cell) => cell[key])));
  const isMostlyOmni = 2 * cells.filter(({ azimuthDeg }) => azimuthDeg === null).length > cells.length;
  const oddness = (cell: Cell): number =>
    keys.reduce((total, key, index) => total + Math.abs(cell[key] - medians[index]) / scales[key], 0);
  return cells
    .filter(({ azimuthDeg }) => (azimuthDeg === null) === isMostlyOmni)
    .reduce((best, cell) => (oddness(cell) < oddness(best) ? cell : best));
}

/**
 * The cells of a site like `neighbours`, with no ids or names of their own yet. It has the carriers that at least half of
 * them have, and their usual number of sectors, evenly spaced.
 */
export function typicalCells(network: Network, neighbours: Site[], { rotation, heightM }: Placement): Cell[] {
  const byCarrier = carriersOf(network).map(({ name }) =>
    neighbours
      .map(({ cells }) => cells.filter((cell) => cell.enabled && carrierOf(network, cell).name === name))
      .filter(({ length }) => length > 0),
  );
  const least = Math.min(neighbours.length / 2, Math.max(...byCarrier.map(({ length }) => length)));
  const usual = byCarrier.filter(({ length }) => length >= least);
  const first = mostTypical(usual[0].flat());
  return usual.flatMap((sites) => {
    const { assumed, listedAntenna, azimuthBoundsDeg, ...cell } = mostTypical(sites.flat());
    const count = cell.azimuthDeg === null ? 1 : upperMedian(sites.map(({ length }) => length));
    return Array.from({ length: count }, (_, sector) => ({
      ...cell,
      azimuthDeg: cell.azimuthDeg === null ? null : Math.round((360 * (sector + rotation)) / count) % 360,
      heightM: heightM ?? first.heightM,
      tiltDeg: tidy(Math.max(cell.tiltMinDeg, Math.min(cell.tiltMaxDeg, first.tiltDeg))),
      locked: false,
    }));
  });
}
