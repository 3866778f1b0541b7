import { endedWhatIfs, inEveryPlan, type Revision } from '../../src/network/assumption-changes.ts';
import type { NetworkChange, RequestedChange } from '../../src/network/changes.ts';
import { activePlan, applyToPlanSet, branchOff } from '../../src/network/plan-set.ts';
import type { Network, PlanSet } from '../../src/network/schema.ts';
import { listed } from '../../src/network/wording.ts';
import { edit } from './actions.ts';
import { type AppState, getState, setState } from './store.ts';

/** Whether the user has asked that assumptions change in the active plan alone. */
export function isTryingWhatIf({ project, whatIfPlanId }: AppState): boolean {
  return whatIfPlanId === project?.planSet.activeId && whatIfPlanId !== project.planSet.baselineId;
}

/** The baseline is what a what-if is measured from, so one that starts there goes on in a copy. */
export async function tryWhatIf(isWanted: boolean): Promise<void> {
  const planSet = getState().project?.planSet;
  if (isWanted && planSet?.activeId === planSet?.baselineId)
    await edit('start a what-if', (_, latest) => branchOff(latest, (count) => `What-if ${count}`));
  setState(({ project }) => ({ whatIfPlanId: isWanted && project ? project.planSet.activeId : null }));
}

/** The changes for every plan or, in a what-if, for the active one. */
export function assumed(planSet: PlanSet, revise: Revision): RequestedChange[] {
  return isTryingWhatIf(getState()) ? revise(activePlan(planSet).network) : inEveryPlan(planSet, revise);
}

/** Saves a change of assumption as one step, and says so if that ends a what-if. */
export async function assume(label: string, revise: (own: Network, active: Network) => NetworkChange[]): Promise<void> {
  let ended: string[] = [];
  await edit(label, (active, planSet) => {
    const changes = assumed(planSet, (own) => revise(own, active));
    if (!isTryingWhatIf(getState())) ended = endedWhatIfs(planSet, applyToPlanSet(planSet, changes).planSet);
    return changes;
  });
  if (ended.length === 0) return;
  const text = `Every plan now assumes this, which replaces the what-if in ${listed(ended.map((name) => `“${name}”`))}. Undo takes it back.`;
  setState({ notice: { kind: 'caution', text } });
}
