import { calibrate } from '../analysis/calibration/calibrate.ts';
import { type EnumerationJob, enumerate } from '../analysis/convergence/enumeration.ts';
import { type SeedsJob, spreadOverSeeds } from '../analysis/convergence/seed-runs.ts';
import { diagnose } from '../analysis/diagnosis/diagnose.ts';
import { compensateOutage, type OutageJob } from '../analysis/outage/compensation.ts';
import { rankOutages } from '../analysis/outage/ranking.ts';
import type { Exported, ExportJob } from '../exchange/export/exporter.ts';
import type { PreparedImport } from '../exchange/import/importer.ts';
import type { PlanPair } from '../network/plan.ts';
import type { Network, Plan, PlanSet } from '../network/schema.ts';
import { planRollout } from '../optimize/rollout/rollout.ts';
import { HoldoutEvaluator } from '../optimize/run/holdout-evaluator.ts';
import { preflight } from '../optimize/run/preflight.ts';
import { evaluate } from '../radio/evaluate.ts';
import type { Calibration } from '../schemas/calibration.ts';
import type { Check, CheckSettings } from '../schemas/check.ts';
import type { Enumeration, SeedSpread } from '../schemas/convergence.ts';
import type { Diagnosis } from '../schemas/diagnosis.ts';
import type { Outlook, VendorFormat } from '../schemas/export-options.ts';
import type { Evaluation } from '../schemas/figures.ts';
import type { ImportOptions } from '../schemas/import-options.ts';
import type { Appraisal, Finding, RolloutStep } from '../schemas/run.ts';
import type { Aim, Settings } from '../schemas/run-settings.ts';
import type { Outage, OutageRanking, Suggestions } from '../schemas/site-questions.ts';
import { readSources } from '../store/read-import.ts';
import { stageBlobs } from '../store/staged-blobs.ts';
import type { Threads } from './check-threads.ts';
import { type SuggestionRequest, suggestFromFile } from './site-suggestions.ts';

/** Questions that a worker answers once: what each is given, and what it returns. */
export interface OneOffJobs {
  evaluation: { input: Network; answer: Evaluation };
  preflight: { input: { network: Network; settings: Settings }; answer: Finding[] };
  appraisal: { input: { network: Network; settings: Settings; plan: Plan }; answer: Appraisal };
  rollout: { input: { planPair: PlanPair; aim: Aim }; answer: RolloutStep[] };
  /** With no paths, it is of the number of users alone. Its blobs are left in the folder `staging`. */
  import: {
    input: { paths: string[]; options: ImportOptions; planSet: PlanSet; staging: string };
    answer: Omit<PreparedImport, 'blobs'>;
  };
  outlook: { input: { planPair: PlanPair; format: VendorFormat; rnc?: string }; answer: Outlook };
  /** The content is base64. */
  export: { input: ExportJob; answer: Exported<string> };
  check: { input: { planPair: PlanPair; settings: CheckSettings }; answer: Check };
  /** The check that follows a run. It is a kind of its own so that it is cancelled on its own. */
  verdict: OneOffJobs['check'];
  seeds: { input: SeedsJob; answer: SeedSpread };
  exact: { input: EnumerationJob; answer: Enumeration };
  calibration: { input: Network; answer: Calibration };
  diagnosis: { input: Network; answer: Diagnosis };
  outages: { input: Network; answer: OutageRanking };
  compensation: { input: OutageJob; answer: Outage };
  suggestions: { input: SuggestionRequest; answer: Suggestions };
}

type Progress = (fraction: number, task?: string) => void;

type Performers = {
  [Kind in keyof OneOffJobs]: (
    input: OneOffJobs[Kind]['input'],
    report: Progress,
    threads: Threads,
  ) => OneOffJobs[Kind]['answer'] | Promise<OneOffJobs[Kind]['answer']>;
};

const check: Performers['check'] = ({ planPair, settings }, report, { startCheck }) =>
  startCheck(planPair, settings)(report);

const performers: Performers = {
  evaluation: evaluate,
  preflight: ({ network, settings }) => preflight(network, settings),
  appraisal: ({ network, settings, plan }) => new HoldoutEvaluator(network, settings).appraise(plan),
  rollout: ({ planPair, aim }, report) => planRollout(planPair, aim, report),
  // Every worker starts from this file, so the libraries for file formats load only when they are needed.
  import: async ({ paths, options, planSet, staging }, onProgress) => {
    const { prepareImport, prepareUsers } = await import('../exchange/import/importer.ts');
    const { blobs, ...prepared } = await (paths.length === 0
      ? prepareUsers(options.users ?? 0, options, planSet)
      : prepareImport(readSources(paths), options, planSet, { onProgress }));
    stageBlobs(staging, blobs);
    return prepared;
  },
  check,
  verdict: check,
  seeds: (job, report, { threadEntry }) => spreadOverSeeds(job, threadEntry, report),
  exact: enumerate,
  calibration: calibrate,
  diagnosis: (network, report) => diagnose(network, { report }),
  outages: (network, report) => rankOutages(network, report),
  compensation: compensateOutage,
  suggestions: suggestFromFile,
  outlook: async ({ planPair, format, rnc }) => {
    const { vendorOutlook } = await import('../exchange/export/vendors/outlook.ts');
    return vendorOutlook(planPair, format, rnc);
  },
  export: async (job, report, { startCheck }) => {
    const { composeExport } = await import('../exchange/export/exporter.ts');
    const exported = await composeExport(job, report, startCheck);
    return {
      ...exported,
      content: exported.content === undefined ? undefined : Buffer.from(exported.content).toString('base64'),
    };
  },
};

export async function performJob<Kind extends keyof OneOffJobs>(
  kind: Kind,
  input: OneOffJobs[Kind]['input'],
  report: Progress,
  threads: Threads,
): Promise<OneOffJobs[Kind]['answer']> {
  return performers[kind](input, report, threads);
}
