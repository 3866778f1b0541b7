import { endedWhatIfs, inEveryPlan, type Revision } from '../../network/assumptions.ts';
import { applyChanges, type NetworkChange } from '../../network/edits.ts';
import type { Position } from '../../network/geo.ts';
import { cellDifferences } from '../../network/plan-differences.ts';
import {
  activate,
  activePlan,
  applyToPortfolio,
  baselinePlan,
  branchOff,
  type Portfolio,
  type RequestedChange,
} from '../../network/plan-set.ts';
import { allCells } from '../../network/queries.ts';
import { listed } from '../../network/wording.ts';
import type { Findings } from './import-log.ts';

/** What a file assumes for every plan, and then what it does to the cells of the active plan and of the baseline. */
export interface Outcome {
  summary: string;
  positions: Position[];
  assumed?: Revision;
  cells?: CellChanges;
}

interface CellChanges {
  plan: NetworkChange[];
  baseline: NetworkChange[];
  /** Set for a plan that was exported, whose new values are not the baseline's. */
  isProposal: boolean;
}

export function changesOf(
  { assumed, cells }: Outcome,
  portfolio: Portfolio,
  planOnly: boolean,
  findings: Findings,
): RequestedChange[] {
  const { name, network } = activePlan(portfolio);
  if (planOnly) {
    if (assumed && portfolio.activeId !== portfolio.baselineId)
      findings.note(`It goes into “${name}” alone, as a what-if.`);
    return [...(assumed?.(network) ?? []), ...(cells?.plan ?? [])];
  }
  if (assumed && !cells) reportReach(portfolio, assumed, findings);
  return [
    ...(assumed ? inEveryPlan(portfolio, assumed) : []),
    ...(cells ? liveChanges(cells, portfolio, findings) : []),
  ];
}

function reportReach(portfolio: Portfolio, revise: Revision, findings: Findings): void {
  const { plans } = portfolio;
  if (plans.length === 1) return;
  findings.note(`It goes into every plan: ${listed(plans.map(({ name }) => `“${name}”`))}.`);
  const after = applyToPortfolio(portfolio, inEveryPlan(portfolio, revise)).portfolio;
  for (const name of endedWhatIfs(portfolio, after)) findings.warn(`It replaces what “${name}” assumed as a what-if.`);
}

/**
 * An import describes the network as it is, so it goes into the baseline too. Otherwise this week's live
 * settings would be exported as changes, with last week's in their rollback file.
 */
function liveChanges(cells: CellChanges, portfolio: Portfolio, findings: Findings): RequestedChange[] {
  const { activeId, baselineId } = portfolio;
  if (activeId !== baselineId) {
    if (!cells.isProposal)
      findings.note(
        `It goes into both “${activePlan(portfolio).name}” and the baseline, “${baselinePlan(portfolio).name}”.`,
      );
    return [activate(baselineId), ...cells.baseline, activate(activeId), ...cells.plan];
  }
  const [before, after] = [cells.baseline, cells.plan].map(
    (changes) => applyChanges(activePlan(portfolio).network, changes).network,
  );
  if (allCells(before).length === allCells(after).length && cellDifferences(before, after).length === 0)
    return cells.plan;
  findings.note('The new values go into a plan of their own, beside the baseline.');
  return [...cells.baseline, ...branchOff(portfolio), ...cells.plan];
}
