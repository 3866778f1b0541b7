import { groundOf } from '../network/ground/blobs.ts';
import { heightsOf, landCoverOf } from '../network/ground/rasters.ts';
import { noClass } from '../network/ground/schema.ts';
import { allCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { RasterSampler } from '../radio/raster.ts';
import type { Layer } from '../schemas/export-options.ts';
import { axesOf, type Grid, placesOf } from './grid.ts';
import type { LayerJob } from './layer-painter.ts';
import { type Overlay, overlays, type Sampled } from './map-layers.ts';
import { readingValues } from './reading-layers.ts';

/** What a layer's numbers are. */
export const valueMeanings: Record<Layer, string> = {
  traffic: 'users per km²',
  'best-server': 'the best server’s cellOrder, as in an exported table',
  rscp: 'dBm',
  'ec-io': 'dB',
  throughput: 'kbit/s',
  handover: 'the number of cells in the active set',
  pollution: 'the number of pilots too many',
  'pilot-chance': '%',
  holes: '0 for covered, 1 for too weak and 2 for drowned',
  'pilot-change': 'percentage points',
  'rscp-change': 'dB',
  terrain: 'metres',
  'land-cover': 'the class’s place in the project’s list, from 1',
  measured: 'dBm',
  'prediction-error': 'dB, measured less predicted',
};

/** The numbers behind every layer but traffic, with NaN where there is none. */
export function layerValues({ grid, overlay, network, reference, loads }: LayerJob): Float32Array {
  const { shows } = overlays[overlay];
  if (shows === 'driveTests') return readingValues(grid, network, overlay === 'prediction-error');
  if (shows !== undefined) return groundValues(grid, network, shows);
  const places = placesOf(grid);
  const raster = new RasterSampler().sample(network, places, loads);
  const sampled = {
    raster,
    reference: reference ? new RasterSampler().sample(reference, places) : raster,
    radio: network.radio,
  };
  const read = readerOf(overlay, sampled, network);
  return Float32Array.from({ length: grid.rows * grid.columns }, (_, place) => read(place) ?? Number.NaN);
}

/** The map draws classes, and leaves small values clear. Here they are as they were worked out. */
function readerOf(overlay: Overlay, sampled: Sampled, network: Network): (place: number) => number | undefined {
  const { raster, reference, radio } = sampled;
  const drawn = (place: number): number | undefined => overlays[overlay].read?.(sampled, place);
  const orders = new Map(allCells(network).map(({ cell }, index) => [cell.id, index + 1]));
  const readers: Partial<Record<Overlay, typeof drawn>> = {
    'best-server': (place) => (raster.covered[place] ? orders.get(raster.bestServerId[place]) : undefined),
    handover: (place) => (raster.covered[place] ? raster.activeCount[place] : undefined),
    pollution: (place) => (raster.rscpDbm[place] >= radio.minRscpDbm ? raster.polluters[place] : undefined),
    holes: (place) => 1 + (drawn(place) ?? -1),
    'pilot-change': (place) => 100 * (raster.chances().usable[place] - reference.chances().usable[place]),
    'rscp-change': (place) => raster.rscpDbm[place] - reference.rscpDbm[place],
  };
  return readers[overlay] ?? drawn;
}

function groundValues(grid: Grid, network: Network, shows: 'terrain' | 'clutter'): Float32Array {
  const { lons, lats } = axesOf(grid);
  const [heights, landCover] = [heightsOf(network), landCoverOf(network)];
  return Float32Array.from({ length: grid.rows * grid.columns }, (_, place) => {
    const [lat, lon] = [lats[Math.floor(place / grid.columns)], lons[place % grid.columns]];
    if (shows === 'terrain') return heights?.nearest(lat, lon) === undefined ? Number.NaN : heights.at(lat, lon);
    const index = landCover?.nearest(lat, lon) ?? noClass;
    return groundOf(network).clutter?.classes[index] === undefined ? Number.NaN : index + 1;
  });
}
