import { carrierOf, onCarrier } from '../network/carriers.ts';
import { distanceM, toVector } from '../network/geo.ts';
import { enabledCells, sitedCellsById } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { pilotThresholds } from '../radio/coverage/coverage.ts';
import { cellGainsOf } from '../radio/propagation/cell-gain.ts';
import { fromDb, tie } from '../radio/units.ts';
import { axesOf, type Box, boxAround, type Grid, gridOver } from './grid.ts';

export const footprintZones = { outside: 0, handover: 1, bestServer: 2 };

/** A zone for each of a grid's pixels, row by row. */
export interface Footprint {
  grid: Grid;
  zones: Uint8Array;
}

/** Further sites hardly ever decide where a cell is the best. */
const rivalSites = 60;
const places = { sought: 6400, drawn: 40_000 };
const search = { firstM: 1000, mostM: 64_000 };

/** Where a cell's median pilot is strong enough, and the best or within the handover window. Null if it is nowhere so. */
export function footprintOf(whole: Network, cellId: number): Footprint | null {
  const sited = sitedCellsById(whole).get(cellId);
  if (!sited?.cell.enabled) return null;
  const { site, cell } = sited;
  const onAir = onCarrier(whole, carrierOf(whole, cell));
  const sites = onAir.sites
    .filter(({ cells }) => cells.some(({ enabled }) => enabled))
    .map((other) => ({ other, metres: distanceM(site, other) }))
    .sort((a, b) => a.metres - b.metres || Number(b.other.id === site.id) - Number(a.other.id === site.id))
    .slice(0, rivalSites);
  const zonesOn = zoneSampler({ ...onAir, sites: sites.map(({ other }) => other).sort((a, b) => a.id - b.id) }, cellId);

  // A coarse search widens until it holds the whole footprint, and a fine grid then covers just that.
  for (let radiusM = Math.max(search.firstM, 3 * (sites.at(3)?.metres ?? 0)); ; radiusM *= 2) {
    const sought = boxAround([site], radiusM, 0);
    const grid = gridOver(sought, places.sought);
    const box = boxOf({ grid, zones: zonesOn(grid) }, boxAround([site], radiusM / 20, 0));
    const isWhole =
      box.left > sought.left && box.top > sought.top && box.right < sought.right && box.bottom < sought.bottom;
    if (!isWhole && radiusM < search.mostM) continue;
    const fine = gridOver(box, places.drawn);
    const zones = zonesOn(fine);
    return zones.some((zone) => zone !== footprintZones.outside) ? { grid: fine, zones } : null;
  }
}

function zoneSampler(network: Network, cellId: number): (grid: Grid) => Uint8Array {
  const cells = enabledCells(network).map(({ cell }) => cell);
  const gains = cellGainsOf(network);
  const pilotsMw = cells.map(({ cpichDbm }) => fromDb(cpichDbm));
  const own = cells.findIndex(({ id }) => id === cellId);
  const { minRscpMw } = pilotThresholds(network.radio);
  const window = fromDb(network.radio.handoverWindowDb) * tie;
  // Whichever cell shut this one out at the last place is asked first.
  let lastWinner = 0;

  const zoneAt = (lat: number, lon: number): number => {
    const place = toVector({ lat, lon });
    const levelMw = (cell: number): number => pilotsMw[cell] * gains[cell].at(place, cells[cell].tiltDeg);
    const ownMw = levelMw(own);
    if (ownMw < minRscpMw || levelMw(lastWinner) > ownMw * window) return footprintZones.outside;
    let stronger = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      const rivalMw = levelMw(cell);
      // The earlier cell wins a tie.
      if (cell < own ? rivalMw * tie >= ownMw : rivalMw > ownMw * tie) stronger++;
      if (rivalMw <= ownMw * window && stronger < network.radio.activeSetSize) continue;
      lastWinner = cell;
      return footprintZones.outside;
    }
    return stronger === 0 ? footprintZones.bestServer : footprintZones.handover;
  };
  return (grid: Grid): Uint8Array => {
    const { lats, lons } = axesOf(grid);
    return Uint8Array.from(lats.flatMap((lat) => lons.map((lon) => zoneAt(lat, lon))));
  };
}

/** `least`, widened to hold a footprint with a pixel to spare. */
function boxOf({ grid: { left, top, step, columns }, zones }: Footprint, least: Box): Box {
  const box = { ...least };
  zones.forEach((zone, pixel) => {
    if (zone === footprintZones.outside) return;
    const [x, y] = [left + (pixel % columns) * step, top + Math.floor(pixel / columns) * step];
    [box.left, box.right] = [Math.min(box.left, x - step), Math.max(box.right, x + 2 * step)];
    [box.top, box.bottom] = [Math.min(box.top, y - step), Math.max(box.bottom, y + 2 * step)];
  });
  return box;
}
