import { carriersOnAir } from '../network/carriers.ts';
import { InputError } from '../network/errors.ts';
import { planWithout } from '../network/partial-plan.ts';
import { cellsById, type PlanPair, withPlan } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import type { Run } from '../schemas/run.ts';
import type { Settings } from '../schemas/run-settings.ts';
import { fingerprint } from './fingerprint.ts';
import type { Project } from './project.ts';

/** What a stored run started from. Any plan will do that is its network but for powers, tilts and azimuths. */
export function findStart(project: Project, { result, fingerprint: wanted }: Run): Network | undefined {
  const start = result?.plan.map(({ id }, index) => ({ ...result.before.cells[index], id })) ?? [];
  return project.planSet.plans
    .map((plan) => {
      const cells = cellsById(plan.network);
      return withPlan(
        plan.network,
        start.filter((cell) => cells.has(cell.id)),
      );
    })
    .find((candidate) => fingerprint(candidate) === wanted);
}

export function startOf(project: Project, runId: number): { network: Network; settings: Settings } {
  const run = project.runs.get(runId);
  const network = findStart(project, run);
  if (network !== undefined) return { network, settings: withPresentNames(run, network) };
  throw new InputError(
    `No plan still has the sites, bounds and traffic that run ${runId} started from. Use its settings on this plan instead.`,
  );
}

/** A carrier may have been renamed since. */
function withPresentNames({ settings, result }: Run, start: Network): Settings {
  const [olds, news] = [result?.before.carriers ?? [], carriersOnAir(start)];
  const renamed = (name: string): string => news[olds.findIndex((old) => old.name === name)]?.name ?? name;
  return { ...settings, onlyCarriers: settings.onlyCarriers?.map(renamed) ?? null };
}

/** A run's result, less some cells' changes, against its start. Null if it has none, or if no plan still has its network. */
export function planPairOfRun(project: Project, run: Run, without: number[] = []): PlanPair | null {
  const baseline = findStart(project, run);
  return run.result && baseline
    ? { baseline, network: withPlan(baseline, planWithout(baseline, run.result.plan, without)) }
    : null;
}
