import { differ } from '../../network/plan.ts';
import { figureStyles } from '../../radio/figure-wording.ts';
import { edgeShare } from '../../radio/load/throughput.ts';
import type { Figures } from '../../schemas/figures.ts';
import type { Phase, Result, Run } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';

export const phaseWords: Record<Phase, string> = {
  descending: 'Taking the easy gains',
  heating: 'Heating',
  cooling: 'Cooling',
  polishing: 'Polishing the best plan',
};

export const endingWords: Record<Result['ending'], string> = {
  frozen: 'The search settled: hardly any of its moves were still accepted.',
  'chain-limit': 'The search reached its limit on temperatures before it settled.',
  'no-choice': 'No cell had a choice. Unlock some cells, widen their bounds, or allow more change.',
  stopped: 'The run was stopped early; this is the best plan so far.',
};

export function whyItStopped({ result, trace, error }: Run): string {
  const last = trace.at(-1);
  const reason = result === null ? (error ?? 'Pilotplan ended before the run did.') : endingWords[result.ending];
  return last === undefined
    ? reason
    : `${reason} Its last level, number ${last.chain}, accepted ${(100 * last.acceptance).toFixed(1)} % of moves.`;
}

export function changedCellCount({ before, after }: Result): number {
  return after.cells.filter((cell, index) => differ(cell, before.cells[index])).length;
}

/** Less than this is lost in the rounding of the figure. */
const notableLoss = 0.0005;
const notableCarrierLoss = 0.002;
/** Evening out the load always costs the fastest users a little. */
const notableSlowings = [
  ['edgeThroughputKbps', 0.02],
  ['meanThroughputKbps', 0.1],
] as const;
/** With most cells full, the power that a stronger pilot takes is lost to users. */
const heavyBlocking = 0.2;

/** By mean loads, the cells could carry under half of the traffic, and that is not down to one hot spot. */
export function isFarPastCapacity({ headroom, overloaded }: Figures): boolean {
  return headroom < 0.5 && overloaded > 0.5;
}

/** Whether a run is to serve no fewer users than its start. */
export function guardsServed({ objective, weights }: Settings): boolean {
  return ['capacity', 'throughput'].includes(objective) && weights === null;
}

/** What a planner should know of a plan before applying it. */
export function resultWarnings({ before, after }: Pick<Result, 'before' | 'after'>, settings: Settings): string[] {
  const points = (name: 'served' | 'areaCoverage'): string => (100 * (before[name] - after[name])).toFixed(1);
  const warnings: string[] = [];
  if (before.served - after.served >= notableLoss) {
    const advice = guardsServed(settings) ? '' : ' “Most capacity” is the aim that guards them.';
    warnings.push(`This plan serves fewer users: ${points('served')} points fewer.${advice}`);
  }
  if (before.areaCoverage - after.areaCoverage >= notableLoss)
    warnings.push(`This plan covers less of the area: ${points('areaCoverage')} points less.`);
  for (const [name, notable] of notableSlowings) {
    const slowing = 1 - (after[name] ?? 0) / (before[name] ?? 0);
    if (!(slowing >= notable)) continue;
    const advice =
      settings.objective === 'throughput' ? '' : ' “Most edge throughput” is the aim that puts speed first.';
    const figure = figureStyles[name].label.toLowerCase();
    warnings.push(`At today’s traffic, this plan lowers the ${figure} by ${(100 * slowing).toFixed(0)} %.${advice}`);
    break;
  }
  if (settings.objective === 'throughput' && before.coverage < 1 - edgeShare) {
    warnings.push(
      `${(100 * (1 - before.coverage)).toFixed(0)} % of users have no pilot. The model counts them among the slowest, so its throughputs are too low, and the gain is unsure. Go by the check, or mend the coverage first.`,
    );
  } else if (settings.objective === 'throughput' && after.edgeThroughputKbps === 0) {
    warnings.push(
      'Over 5 % of users are still in cells whose HSDPA is overloaded, so the edge throughput is 0. Try the aim “Most capacity”, or add a carrier or sites.',
    );
  }
  for (const [index, { name, served }] of (after.carriers ?? []).entries()) {
    const loss = (before.carriers?.[index].served ?? 0) - served;
    if (loss >= notableCarrierLoss)
      warnings.push(`Carrier ${name} serves ${(100 * loss).toFixed(1)} points fewer of its users.`);
  }
  if (before.blocked > heavyBlocking && after.capacity === before.capacity) {
    warnings.push(
      `Full cells turn away ${(100 * before.blocked).toFixed(0)} % of users, so the traffic is far past capacity. No plan was found that gains capacity without serving fewer of them. Check the traffic, or add sites.`,
    );
  } else if (isFarPastCapacity(before)) {
    const share = (value: number): string => `${(100 * value).toFixed(0)} %`;
    const unreached =
      before.capacity > 1
        ? ' The capacity figure is higher because it counts only the users who are within reach.'
        : '';
    warnings.push(
      `The traffic is far past capacity: by mean loads, ${share(before.overloaded)} of users start in overloaded cells, and ${share(before.served)} are served.${unreached} Check the traffic, or add sites.`,
    );
  }
  return warnings;
}

export function timeLeftWords(seconds: number): string {
  return seconds < 90
    ? `about ${Math.max(1, Math.round(seconds))} s left`
    : `about ${Math.round(seconds / 60)} min left`;
}

/** The simpler plans that a result stands beside, each with its name. */
export function namedReferences({ uniform, gainBased }: Result): [name: string, figures: Figures][] {
  const plans: [string, Figures][] = [];
  if (uniform !== null) plans.push([`All at ${uniform.cpichDbm} dBm`, uniform]);
  if (gainBased !== null) plans.push(['Gain-based', gainBased]);
  return plans;
}

/** For the aim of least uplink load. The floor is that of the plan's own tilts. */
export function floorWords({ before, after }: Result): string {
  const percent = (load: number): string => `${(100 * load).toFixed(2)} %`;
  const gap = before.meanUplinkLoad - after.uplinkFloor;
  const closed = Math.min(100, Math.round((100 * (before.meanUplinkLoad - after.meanUplinkLoad)) / gap));
  const verdict =
    gap < 1e-5
      ? 'The start was already there.'
      : `The plan closes ${closed} % of the gap from ${percent(before.meanUplinkLoad)}.`;
  return `No pilots can take the uplink load below ${percent(after.uplinkFloor)}. ${verdict}`;
}
