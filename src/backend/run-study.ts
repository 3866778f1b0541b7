import { type Study, withPlan } from '../network/plan.ts';
import type { Run } from '../protocol/views.ts';
import type { Project } from '../store/project.ts';
import { findStart } from '../store/run-start.ts';

/** A run's result against its start. Null if it has none, or if no plan still has its network. */
export function studyOfRun(project: Project, run: Run): Study | null {
  const baseline = findStart(project, run);
  return run.result && baseline ? { baseline, network: withPlan(baseline, run.result.plan) } : null;
}
