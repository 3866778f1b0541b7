import { cellDifferences } from '../network/differences.ts';
import { applyChanges, type NetworkChange } from '../network/edits.ts';
import type { Position } from '../network/geo.ts';
import {
  activate,
  activePlan,
  baselinePlan,
  branchOff,
  type Portfolio,
  type RequestedChange,
} from '../network/portfolio.ts';
import { allCells } from '../network/queries.ts';
import type { Findings } from './findings.ts';

/** What a file does to the active plan, and what it would do to the baseline. */
export interface Outcome {
  summary: string;
  positions: Position[];
  plan: NetworkChange[];
  baseline: NetworkChange[];
  /** Set for a plan that was exported, whose new values are not the baseline's. */
  isProposal?: boolean;
}

/**
 * An import describes the network as it is, so it goes into the baseline too. Otherwise this week's live
 * settings would be exported as changes, with last week's in their rollback file.
 */
export function changesOf(
  outcome: Outcome,
  portfolio: Portfolio,
  planOnly: boolean,
  findings: Findings,
): RequestedChange[] {
  const { activeId, baselineId } = portfolio;
  if (planOnly) return outcome.plan;
  if (activeId !== baselineId) {
    if (!outcome.isProposal)
      findings.note(
        `It goes into both “${activePlan(portfolio).name}” and the baseline, “${baselinePlan(portfolio).name}”.`,
      );
    return [activate(baselineId), ...outcome.baseline, activate(activeId), ...outcome.plan];
  }
  const [before, after] = [outcome.baseline, outcome.plan].map(
    (changes) => applyChanges(activePlan(portfolio).network, changes).network,
  );
  if (allCells(before).length === allCells(after).length && cellDifferences(before, after).length === 0)
    return outcome.plan;
  findings.note('The new values go into a plan of their own, beside the baseline.');
  return [...outcome.baseline, ...branchOff(portfolio), ...outcome.plan];
}
