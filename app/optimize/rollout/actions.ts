import { planChange } from '../../../src/network/plan.ts';
import { baselinePlan, branchOff } from '../../../src/network/plan-set.ts';
import type { RolloutStep } from '../../../src/schemas/run.ts';
import { edit, showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { getState, setState } from '../../state/store.ts';
import { stopsOf, takenBack } from './stages.ts';

export async function planRollout(): Promise<void> {
  const { project, settings } = getState();
  if (project === null) return;
  const about = { network: project.network, baseline: baselinePlan(project.planSet).network, settings };
  setState({ rollout: null, rolloutProgress: 0 });
  try {
    const steps = await backend.send('rollout-plan', settings);
    if (steps === null) return;
    const count = stopsOf(about.network, steps).find((stop) => stop >= steps.length / 4) ?? 0;
    setState({ rollout: { ...about, steps, count } });
  } finally {
    setState({ rolloutProgress: null });
  }
}

/** Makes a plan in which all other powers, tilts and azimuths are back at the baseline. */
export async function keepFirst(count: number, steps: RolloutStep[]): Promise<void> {
  await edit(`keep the first ${count} changes`, (network, planSet) => {
    const later = takenBack({ network, baseline: baselinePlan(planSet).network }, steps.slice(0, count));
    return [
      ...branchOff(planSet, (copy) => `First ${count}${copy === 1 ? '' : ` (${copy})`}`),
      planChange(network, later),
    ];
  });
  showDone(`You are now editing a new plan with the first ${count} changes.`);
}
