import { type Enumeration, type EnumerationJob, enumerate } from '../analysis/convergence/enumeration.ts';
import { type SeedsJob, spreadOverSeeds } from '../analysis/convergence/seed-runs.ts';
import type { SeedSpread } from '../analysis/convergence/seed-wording.ts';
import type { Check, StartCheck } from '../analysis/snapshots/check.ts';
import type { Exported, ExportJob } from '../exchange/export/exporter.ts';
import type { PreparedImport } from '../exchange/import/importer.ts';
import type { Study } from '../network/plan.ts';
import type { Portfolio } from '../network/plan-set.ts';
import type { Network } from '../network/schema.ts';
import { planRollout, type RolloutStep } from '../optimize/rollout/rollout.ts';
import { type Finding, preflight } from '../optimize/run/preflight.ts';
import { type Evaluation, evaluate } from '../radio/evaluate.ts';
import type { CheckSettings } from '../shapes/check.ts';
import type { ImportOptions } from '../shapes/import-options.ts';
import type { Aim, Settings } from '../shapes/run-settings.ts';
import { readSources } from '../store/import-files.ts';

/** Questions that a worker answers once: what each is given, and what it returns. */
export interface Analyses {
  evaluation: { input: Network; answer: Evaluation };
  preflight: { input: { network: Network; settings: Settings }; answer: Finding[] };
  rollout: { input: { study: Study; aim: Aim }; answer: RolloutStep[] };
  /** With no paths, it is of the number of users alone. */
  import: { input: { paths: string[]; options: ImportOptions; portfolio: Portfolio }; answer: PreparedImport };
  /** The content is base64. */
  export: { input: ExportJob; answer: Exported<string> };
  check: { input: { study: Study; settings: CheckSettings }; answer: Check };
  /** The check that follows a run. It is a kind of its own so that it is cancelled on its own. */
  verdict: Analyses['check'];
  seeds: { input: SeedsJob; answer: SeedSpread };
  exact: { input: EnumerationJob; answer: Enumeration };
}

type Progress = (fraction: number, task?: string) => void;

/** The ways to put more cores to work. */
interface Threads {
  threadEntry: string;
  startCheck: StartCheck;
}

type Analysts = {
  [Kind in keyof Analyses]: (
    input: Analyses[Kind]['input'],
    report: Progress,
    threads: Threads,
  ) => Analyses[Kind]['answer'] | Promise<Analyses[Kind]['answer']>;
};

const check: Analysts['check'] = ({ study, settings }, report, { startCheck }) => startCheck(study, settings)(report);

const analysts: Analysts = {
  evaluation: evaluate,
  preflight: ({ network, settings }) => preflight(network, settings),
  rollout: ({ study, aim }, report) => planRollout(study, aim, report),
  // Every worker starts from this file, so the libraries for file formats load only when they are needed.
  import: async ({ paths, options, portfolio }) => {
    const { prepareImport, prepareUsers } = await import('../exchange/import/importer.ts');
    return paths.length === 0
      ? prepareUsers(options.users ?? 0, options, portfolio)
      : prepareImport(readSources(paths), options, portfolio);
  },
  check,
  verdict: check,
  seeds: (job, report, { threadEntry }) => spreadOverSeeds(job, threadEntry, report),
  exact: enumerate,
  export: async (job, report, { startCheck }) => {
    const { composeExport } = await import('../exchange/export/exporter.ts');
    const exported = await composeExport(job, report, startCheck);
    return { ...exported, content: Buffer.from(exported.content).toString('base64') };
  },
};

export async function analyse<Kind extends keyof Analyses>(
  kind: Kind,
  input: Analyses[Kind]['input'],
  report: Progress,
  threads: Threads,
): Promise<Analyses[Kind]['answer']> {
  return analysts[kind](input, report, threads);
}
