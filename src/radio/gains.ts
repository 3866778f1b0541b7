import { arcM, bearingsFrom, toVector, type Vector } from '../network/geo.ts';
import type { SitedCell } from '../network/queries.ts';
import type { Cell, Radio, Site, TrafficPoint } from '../network/schema.ts';
import { Beam } from './beam.ts';
import { addRow, type Links, LinksBuilder, rowSum } from './links.ts';
import { type Patch, patchTree } from './patches.ts';
import { fromDb, tie } from './units.ts';

/**
 * The gains g(c,p), without a table of every cell by every point. The cells that matter at a point
 * have an exact link to it. A weaker cell has one link to a whole patch of points, and the weaker it
 * is, the larger the patch. So every cell still interferes everywhere.
 */
export interface Gains {
  cellCount: number;
  /** The points in the order of the rows of `near`, which keeps neighbours together. */
  points: TrafficPoint[];
  /** A row per point. It holds every cell that can be in the active set there, under any plan within bounds. */
  near: Links;
  /** A row per patch. Patch 0 holds everything, and each comes after its parent. */
  far: Links;
  parentPatch: Int32Array;
  patchOfPoint: Int32Array;
}

/** A far cell's power varies across its patch by at most this share of all that is received there. */
const farTolerance = 0.005;

/**
 * A cell within this ratio of a point's best gain is always exact. The uplink floor needs those cells
 * whatever their pilots, and with the usual bounds it makes the table independent of the plan.
 */
const exactMargin = fromDb(14);

/** The weakest and strongest pilot that a cell has or can be given. */
export function pilotRangeMw(cell: Cell): [low: number, high: number] {
  return [fromDb(Math.min(cell.cpichDbm, cell.cpichMinDbm)), fromDb(Math.max(cell.cpichDbm, cell.cpichMaxDbm))];
}

interface Source {
  index: number;
  beam: Beam;
  sightOf: (target: Vector) => Sight;
  maxPowerMw: number;
  pilotRangeMw: [low: number, high: number];
}

interface Sight {
  distanceM: number;
  bearingDeg: number;
}

export function computeGains(cells: SitedCell[], traffic: TrafficPoint[], radio: Radio): Gains {
  const [near, far] = [new LinksBuilder(), new LinksBuilder()];
  const points: TrafficPoint[] = [];
  const parentPatch: number[] = [];
  const patchOfPoint: number[] = [];
  const window = fromDb(radio.handoverWindowDb) * tie * tie;

  const descend = (patch: Patch, parent: number, candidates: Source[]): void => {
    const index = parentPatch.push(parent) - 1;
    const remaining = settleFarCells(patch, candidates, window, far);
    for (const half of patch.halves) descend(half, index, remaining);
    for (const { point, vector } of patch.spots) {
      for (const source of remaining) near.add(source.index, gainAt(source, vector));
      near.endRow();
      points.push(point);
      patchOfPoint.push(index);
    }
  };
  descend(patchTree(traffic), -1, sourcesOf(cells, radio));

  return {
    cellCount: cells.length,
    points,
    near: near.finish(),
    far: far.finish(),
    parentPatch: Int32Array.from(parentPatch),
    patchOfPoint: Int32Array.from(patchOfPoint),
  };
}

/** Gives a far link to each cell that is weak and even enough across the patch, and returns the rest. */
function settleFarCells(patch: Patch, candidates: Source[], window: number, far: LinksBuilder): Source[] {
  // What every point of the patch is sure to receive.
  let [sureGain, sureRscpMw, sureTotalMw] = [0, 0, 0];
  const ranges = candidates.map((source) => {
    const { distanceM, bearingDeg } = source.sightOf(patch.centre);
    const range = source.beam.gainRange(distanceM, bearingDeg, patch.radiusM);
    sureGain = Math.max(sureGain, range[0]);
    sureRscpMw = Math.max(sureRscpMw, range[0] * source.pilotRangeMw[0]);
    sureTotalMw += range[0] * source.maxPowerMw;
    return range;
  });

  const remaining = candidates.filter((source, index) => {
    const [low, high] = ranges[index];
    const matters =
      high * source.pilotRangeMw[1] * window >= sureRscpMw ||
      high * exactMargin >= sureGain ||
      (high - low) * source.maxPowerMw > farTolerance * sureTotalMw;
    if (!matters) far.add(source.index, gainAt(source, patch.centre));
    return matters;
  });
  far.endRow();
  return remaining;
}

function gainAt(source: Source, target: Vector): number {
  const { distanceM, bearingDeg } = source.sightOf(target);
  return source.beam.gain(distanceM, bearingDeg);
}

function sourcesOf(cells: SitedCell[], radio: Radio): Source[] {
  const sights = new Map<Site, Source['sightOf']>();
  return cells.map(({ site, cell }, index) => {
    const sightOf = sights.get(site) ?? sightsFrom(site);
    sights.set(site, sightOf);
    return {
      index,
      beam: new Beam(cell, radio),
      sightOf,
      maxPowerMw: fromDb(cell.maxPowerDbm),
      pilotRangeMw: pilotRangeMw(cell),
    };
  });
}

/** A site's cells ask about the same target one after another, so the last answer is kept. */
function sightsFrom(site: Site): Source['sightOf'] {
  const [origin, bearingTo] = [toVector(site), bearingsFrom(site)];
  const sight: Sight = { distanceM: 0, bearingDeg: 0 };
  let last = origin;
  return (target: Vector): Sight => {
    if (target !== last) {
      sight.distanceM = arcM(origin, target);
      sight.bearingDeg = bearingTo(target);
      last = target;
    }
    return sight;
  };
}

/** For each point p, Σ perCell(c) g(c,p). */
export function sumAtPoints(gains: Gains, perCell: Float64Array): Float64Array {
  const { near, far, parentPatch, patchOfPoint } = gains;
  const perPatch = new Float64Array(parentPatch.length);
  for (let patch = 0; patch < perPatch.length; patch++) {
    perPatch[patch] = rowSum(far, patch, perCell) + (patch === 0 ? 0 : perPatch[parentPatch[patch]]);
  }
  const perPoint = new Float64Array(patchOfPoint.length);
  for (let point = 0; point < perPoint.length; point++) {
    perPoint[point] = rowSum(near, point, perCell) + perPatch[patchOfPoint[point]];
  }
  return perPoint;
}

/** For each cell c, Σ perPoint(p) g(c,p). */
export function sumAtCells(gains: Gains, perPoint: Float64Array): Float64Array {
  const { near, far, parentPatch, patchOfPoint } = gains;
  const perCell = new Float64Array(gains.cellCount);
  const perPatch = new Float64Array(parentPatch.length);
  for (let point = 0; point < perPoint.length; point++) {
    addRow(near, point, perPoint[point], perCell);
    perPatch[patchOfPoint[point]] += perPoint[point];
  }
  for (let patch = perPatch.length - 1; patch >= 0; patch--) {
    addRow(far, patch, perPatch[patch], perCell);
    if (patch > 0) perPatch[parentPatch[patch]] += perPatch[patch];
  }
  return perCell;
}
