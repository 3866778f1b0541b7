import { find } from '../network/apply-changes.ts';
import { InputError } from '../network/errors.ts';
import { planWithout } from '../network/partial-plan.ts';
import { type PlanPair, withPlan } from '../network/plan.ts';
import { withoutExtras } from '../network/queries.ts';
import { evaluable } from '../network/validation.ts';
import type { AnalysisKind, Params, Reply } from '../protocol/messages.ts';
import type { Calibration } from '../schemas/calibration.ts';
import type { Check } from '../schemas/check.ts';
import type { Enumeration, SeedSpread } from '../schemas/convergence.ts';
import type { Diagnosis } from '../schemas/diagnosis.ts';
import type { RolloutStep, TimedResult } from '../schemas/run.ts';
import type { Aim } from '../schemas/run-settings.ts';
import { fingerprint } from '../store/fingerprint.ts';
import { startOf } from '../store/run-start.ts';
import type { OneOffJobs } from '../worker/one-off-jobs.ts';
import type { OpenProject } from './open-project.ts';
import { slimmed } from './post-run-checks.ts';

// The slow analyses of a plan. Each gives null if it is cancelled, or another of its kind starts.

export async function checkPlan(open: OpenProject, { fromId, settings }: Params<'check-run'>): Promise<Check | null> {
  const planPair = pairFrom(open, fromId);
  const check = await ask(open, 'check', { planPair: slimmed(planPair), settings });
  if (check !== null) open.project.checks.put(planPair, check);
  return check;
}

export function storedCheck(open: OpenProject, fromId: number): Check | null {
  return open.project.checks.find(pairFrom(open, fromId)) ?? null;
}

export async function appraiseRun(
  open: OpenProject,
  { id, without = [] }: Params<'run-appraise'>,
): Promise<Reply<'run-appraise'>> {
  const result = resultOf(open, id);
  const { network, settings } = startOf(open.project, id);
  const plan = planWithout(network, result.plan, without);
  open.workers.cancel('appraisal');
  const appraisal = await open.workers.ask('appraisal', {
    network: open.divided(withoutExtras(network)),
    settings,
    plan,
  });
  return appraisal && { ...appraisal, resultFingerprint: fingerprint(withPlan(network, plan)) };
}

export function compareSeeds(open: OpenProject, { id, count }: Params<'seeds-run'>): Promise<SeedSpread | null> {
  const { network, settings } = startOf(open.project, id);
  return ask(open, 'seeds', { network: open.divided(withoutExtras(network)), settings, count });
}

export function enumeratePlans(open: OpenProject, params: Params<'exact-run'>): Promise<Enumeration | null> {
  return ask(open, 'exact', { ...params, network: withoutExtras(evaluable(open.divided())) });
}

export function calibrateBaseline(open: OpenProject): Promise<Calibration | null> {
  return ask(open, 'calibration', { ...open.project.baseline, traffic: [] });
}

export function diagnosePlan(open: OpenProject, { run }: Params<'diagnosis-run'>): Promise<Diagnosis | null> {
  const { network } = open.project;
  const shown = run ? withPlan(network, planWithout(network, resultOf(open, run.id).plan, run.without)) : network;
  return ask(open, 'diagnosis', evaluable(open.divided(shown)));
}

export function orderRollout({ project, workers, emit }: OpenProject, aim: Aim): Promise<RolloutStep[] | null> {
  const planPair = { network: evaluable(project.network), baseline: { ...project.baseline, traffic: [] } };
  workers.cancel('rollout');
  return workers.ask('rollout', { planPair, aim }, (fraction) => emit('rollout-progressed', fraction));
}

function resultOf({ project }: OpenProject, runId: number): TimedResult {
  const { result } = project.runs.get(runId);
  if (result === null) throw new InputError(`Run ${runId} has no result.`);
  return result;
}

function pairFrom({ project }: OpenProject, planId: number): PlanPair {
  return { network: project.network, baseline: find(project.planSet.plans, planId).network };
}

export function ask<Kind extends AnalysisKind>(
  { workers, emit }: OpenProject,
  kind: Kind,
  input: OneOffJobs[Kind]['input'],
): Promise<OneOffJobs[Kind]['answer'] | null> {
  workers.cancel(kind);
  return workers.ask(kind, input, (fraction) => emit('evidence-progressed', { kind, fraction }));
}
