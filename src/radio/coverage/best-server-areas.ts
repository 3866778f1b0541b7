import { around } from 'geokdbush';
import { carriersOnAir } from '../../network/carriers.ts';
import { type Position, toVector } from '../../network/geo.ts';
import { positionIndex } from '../../network/position-index.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network, Site } from '../../network/schema.ts';
import { type Place, placesBySite } from '../../network/service-area.ts';
import { gainAt, transmittersOf } from '../gain-table/transmitters.ts';
import { fromDb, tie } from '../units.ts';
import { pilotThresholds } from './coverage.ts';

/** A network of up to about 300 cells has every cell heard at every place. A larger one has the nearest sites heard. */
const mostGains = 1e7;
const leastSites = 12;

/** By cell id: the places where a cell has the best pilot of its carrier, and a usable one, without shadowing. */
export function bestServerAreas(network: Network, onProgress: (fraction: number) => void): Map<number, Place[]> {
  const [bySite, sited, carriers] = [placesBySite(network), enabledCells(network), carriersOnAir(network)];
  const placeCount = bySite.reduce((count, { places }) => count + places.length, 0);
  const transmitters = transmittersOf(network, carriers, false);
  const pilotsMw = sited.map(({ cell }) => fromDb(cell.cpichDbm));
  const { noiseMw, minRscpMw, minEcIo } = pilotThresholds(network.radio);
  const areas = new Map<number, Place[]>();

  carriers.forEach((_, carrier) => {
    const cellsAt = new Map<Site, number[]>();
    sited.forEach(({ site }, cell) => {
      if (transmitters[cell].carrier === carrier && !cellsAt.get(site)?.push(cell)) cellsAt.set(site, [cell]);
    });
    const siteCount = Math.max(leastSites, Math.floor((mostGains * cellsAt.size) / (placeCount * sited.length)));
    const cellsNear = nearbyCells(cellsAt, siteCount);

    bySite.forEach(({ site, places }, index) => {
      onProgress((carrier + index / bySite.length) / carriers.length);
      const heard = cellsNear(site);
      for (const place of places) {
        const vector = toVector(place);
        let [best, bestMw, ioMw] = [-1, 0, noiseMw];
        for (const cell of heard) {
          const gain = gainAt(transmitters[cell], vector);
          ioMw += network.radio.designDownlinkLoad * transmitters[cell].maxPowerMw * gain;
          if (pilotsMw[cell] * gain <= bestMw * tie) continue;
          best = cell;
          bestMw = pilotsMw[cell] * gain;
        }
        if (bestMw < Math.max(minRscpMw, minEcIo * ioMw)) continue;
        const { id } = sited[best].cell;
        if (!areas.get(id)?.push(place)) areas.set(id, [place]);
      }
    });
  });
  return areas;
}

/** Gives the cells, in order, of the sites nearest to a position. */
function nearbyCells(cellsAt: Map<Site, number[]>, siteCount: number): (centre: Position) => number[] {
  const cells = [...cellsAt.values()];
  const index = positionIndex([...cellsAt.keys()]);
  return ({ lon, lat }: Position): number[] =>
    around(index, lon, lat, siteCount)
      .flatMap((site) => cells[site])
      .sort((a, b) => a - b);
}
