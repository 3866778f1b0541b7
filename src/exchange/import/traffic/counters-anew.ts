import { isAssumed } from '../../../network/assumed-values.ts';
import { inEveryPlan } from '../../../network/assumption-changes.ts';
import type { NetworkChange, RequestedChange } from '../../../network/changes.ts';
import { type Blobs, blobSource, withBlobs } from '../../../network/ground/blobs.ts';
import { cellsById } from '../../../network/plan.ts';
import { cellDifferences, otherDifferences } from '../../../network/plan-differences.ts';
import { baselinePlan } from '../../../network/plan-set.ts';
import { enabledCells, totalUsers } from '../../../network/queries.ts';
import { assumableKeys, type Cell, type Network, type PlanSet, type TrafficLayer } from '../../../network/schema.ts';
import { scaledTo } from '../../../network/traffic.ts';
import type { ImportLog } from '../import-log.ts';
import { spreadCounters } from './cell-counters.ts';

/**
 * Counters are spread over the cells' areas, so an import that tells more about those areas spreads them again, as if
 * it had come first. New settings are another matter: the users were counted under the old ones, and stay where they are.
 */
export function countersAnew(before: PlanSet, after: PlanSet, blobs: Blobs, log: ImportLog): RequestedChange[] {
  const [old, revised] = [before, after].map((planSet) => baselinePlan(planSet).network);
  const layers = revised.traffic.filter(({ counters }) => counters?.length);
  if (layers.length === 0 || cellDifferences(old, revised).length + otherDifferences(old, revised).length === 0)
    return [];
  const live = withBlobs(revised, blobSource(blobs, old.blobOf));
  const names = new Set(enabledCells(live).map(({ cell }) => cell.name.trim()));
  const isRetuned = hasNewSettings(old, live);

  return layers.flatMap(({ id, name, counters = [] }) => {
    const isOutdated = isRetuned || counters.some(({ cell }) => !names.has(cell));
    const points = isOutdated ? [] : spreadCounters(counters, live, log);
    log.note(
      isOutdated
        ? `The users of “${name}” were counted before the cells changed, so they stay where they are.`
        : `The users of “${name}” came from counters, and are spread again over the cells’ new areas.`,
    );
    const patchOf = (own: TrafficLayer): Partial<TrafficLayer> =>
      isOutdated ? { counters: [] } : { points: scaledTo(points, totalUsers(own.points)) };
    return inEveryPlan(after, ({ traffic }): NetworkChange[] =>
      traffic
        .filter((own) => own.id === id && own.counters?.length)
        .map((own) => ({ type: 'traffic-update', id, patch: patchOf(own) })),
    );
  });
}

/** A value that was only assumed, or that a pattern completes, is no setting that has changed. */
function hasNewSettings(before: Network, after: Network): boolean {
  const news = cellsById(after);
  const isChanged = (old: Cell, cell: Cell): boolean =>
    assumableKeys.some((key) => {
      if (old[key] === cell[key] || isAssumed(old, key)) return false;
      const [oldBareDeg, bareDeg] = [old, cell].map(({ listedAntenna }) => listedAntenna?.bareTiltDeg);
      if (key === 'tiltDeg') return oldBareDeg === undefined || oldBareDeg !== bareDeg;
      return key !== 'azimuthDeg' || cell.beamwidthDeg !== 360;
    });
  return enabledCells(before).some(({ cell }) => isChanged(cell, news.get(cell.id) ?? cell));
}
