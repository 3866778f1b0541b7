import { endedWhatIfs, inEveryPlan, type Revision } from '../../src/network/assumptions.ts';
import type { NetworkChange } from '../../src/network/edits.ts';
import {
  activePlan,
  applyToPortfolio,
  branchOff,
  type Portfolio,
  type RequestedChange,
} from '../../src/network/plan-set.ts';
import type { Network } from '../../src/network/schema.ts';
import { listed } from '../../src/network/wording.ts';
import { edit } from './actions.ts';
import { type AppState, getState, setState } from './store.ts';

/** Whether the user has asked that assumptions change in the active plan alone. */
export function isTryingWhatIf({ project, whatIfPlanId }: AppState): boolean {
  return whatIfPlanId === project?.portfolio.activeId && whatIfPlanId !== project.portfolio.baselineId;
}

/** The baseline is what a what-if is measured from, so one that starts there goes on in a copy. */
export async function tryWhatIf(isWanted: boolean): Promise<void> {
  const portfolio = getState().project?.portfolio;
  if (isWanted && portfolio?.activeId === portfolio?.baselineId)
    await edit('start a what-if', (_, latest) => branchOff(latest, (count) => `What-if ${count}`));
  setState(({ project }) => ({ whatIfPlanId: isWanted && project ? project.portfolio.activeId : null }));
}

/** The changes for every plan or, in a what-if, for the active one. */
export function assumed(portfolio: Portfolio, revise: Revision): RequestedChange[] {
  return isTryingWhatIf(getState()) ? revise(activePlan(portfolio).network) : inEveryPlan(portfolio, revise);
}

/** Saves a change of assumption as one step, and says so if that ends a what-if. */
export async function assume(label: string, revise: (own: Network, active: Network) => NetworkChange[]): Promise<void> {
  let ended: string[] = [];
  await edit(label, (active, portfolio) => {
    const changes = assumed(portfolio, (own) => revise(own, active));
    if (!isTryingWhatIf(getState())) ended = endedWhatIfs(portfolio, applyToPortfolio(portfolio, changes).portfolio);
    return changes;
  });
  if (ended.length === 0) return;
  const text = `Every plan now assumes this, which replaces the what-if in ${listed(ended.map((name) => `“${name}”`))}. Undo takes it back.`;
  setState({ notice: { kind: 'caution', text } });
}
