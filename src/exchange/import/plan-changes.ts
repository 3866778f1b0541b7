import { applyChanges } from '../../network/apply-changes.ts';
import { endedWhatIfs, inEveryPlan, type Revision } from '../../network/assumption-changes.ts';
import type { NetworkChange, RequestedChange } from '../../network/changes.ts';
import type { Position } from '../../network/geo.ts';
import type { Blobs } from '../../network/ground/blobs.ts';
import { cellDifferences } from '../../network/plan-differences.ts';
import { activate, activePlan, applyToPlanSet, baselinePlan, branchOff } from '../../network/plan-set.ts';
import { allCells } from '../../network/queries.ts';
import type { PlanSet } from '../../network/schema.ts';
import { listed } from '../../network/wording.ts';
import type { Preview } from '../../schemas/import-preview.ts';
import type { ImportLog } from './import-log.ts';

/** What a file assumes for every plan, and then what it does to the cells of the active plan and of the baseline. */
export interface ImportedChanges {
  summary: string;
  positions: Position[];
  shown?: Partial<Pick<Preview, 'matches' | 'footprints' | 'classes' | 'powers' | 'spread'>>;
  assumed?: Revision;
  /** The rasters and readings that `assumed` brings in. */
  blobs?: Blobs;
  cells?: CellChanges;
}

interface CellChanges {
  plan: NetworkChange[];
  baseline: NetworkChange[];
  /** Set for a plan that was exported, whose new values are not the baseline's. */
  isProposal: boolean;
}

export function changesOf(
  { assumed, cells }: ImportedChanges,
  planSet: PlanSet,
  planOnly: boolean,
  log: ImportLog,
): RequestedChange[] {
  const { name, network } = activePlan(planSet);
  if (planOnly) {
    if (assumed && planSet.activeId !== planSet.baselineId) log.note(`It goes into “${name}” alone, as a what-if.`);
    return [...(assumed?.(network) ?? []), ...(cells?.plan ?? [])];
  }
  if (assumed && !cells) reportReach(planSet, assumed, log);
  return [...(assumed ? inEveryPlan(planSet, assumed) : []), ...(cells ? liveChanges(cells, planSet, log) : [])];
}

function reportReach(planSet: PlanSet, revise: Revision, log: ImportLog): void {
  const { plans } = planSet;
  if (plans.length === 1) return;
  log.note(`It goes into every plan: ${listed(plans.map(({ name }) => `“${name}”`))}.`);
  const after = applyToPlanSet(planSet, inEveryPlan(planSet, revise)).planSet;
  for (const name of endedWhatIfs(planSet, after)) log.warn(`It replaces what “${name}” assumed as a what-if.`);
}

/**
 * An import describes the network as it is, so it goes into the baseline too. Otherwise this week's live
 * settings would be exported as changes, with last week's in their rollback file.
 */
function liveChanges(cells: CellChanges, planSet: PlanSet, log: ImportLog): RequestedChange[] {
  const { activeId, baselineId } = planSet;
  if (activeId !== baselineId) {
    if (!cells.isProposal)
      log.note(`It goes into both “${activePlan(planSet).name}” and the baseline, “${baselinePlan(planSet).name}”.`);
    return [activate(baselineId), ...cells.baseline, activate(activeId), ...cells.plan];
  }
  const [before, after] = [cells.baseline, cells.plan].map(
    (changes) => applyChanges(activePlan(planSet).network, changes).network,
  );
  if (allCells(before).length === allCells(after).length && cellDifferences(before, after).length === 0)
    return cells.plan;
  log.note('The new values go into a plan of their own, beside the baseline.');
  return [...cells.baseline, ...branchOff(planSet), ...cells.plan];
}
