import { editSchema, type RequestedChange } from '../../network/changes.ts';
import { withConsequences } from '../../network/edit-consequences.ts';
import { InputError } from '../../network/errors.ts';
import type { Blobs } from '../../network/ground/blobs.ts';
import { groundWarnings } from '../../network/ground/status.ts';
import { parse } from '../../network/parse.ts';
import { activePlan, applyToPlanSet } from '../../network/plan-set.ts';
import type { PlanSet } from '../../network/schema.ts';
import { validatePlanSet } from '../../network/validation.ts';
import { type ImportOptions, isRasterKind } from '../../schemas/import-options.ts';
import type { Preview } from '../../schemas/import-preview.ts';
import { ImportJob } from './import-job.ts';
import { ImportLog, type OnProgress, Question } from './import-log.ts';
import { changesOf, type ImportedChanges } from './plan-changes.ts';
import { blankPreview, differencesFor, thinned } from './preview.ts';
import { countersAnew } from './traffic/counters-anew.ts';
import { excessIn } from './traffic/excess-traffic.ts';
import { trafficByClass, trafficOf } from './traffic/traffic-layers.ts';
import type { SourceFile } from './unpacking.ts';

export interface PreparedImport {
  preview: Preview;
  /** Null if the preview has an obstacle. */
  changes: RequestedChange[] | null;
  /** The rasters and readings that the changes bring in. */
  blobs: Blobs;
}

export interface ImportHooks {
  /** Gives the options for a table once its headers are known. */
  optionsFor?: (headers: string[]) => ImportOptions;
  onProgress?: OnProgress;
}

/** Works out what importing would do, and changes nothing. */
export async function prepareImport(
  files: SourceFile[],
  options: ImportOptions,
  planSet: PlanSet,
  { optionsFor, onProgress }: ImportHooks = {},
): Promise<PreparedImport> {
  const job = new ImportJob(options, planSet, onProgress);
  return prepared(job, () => job.read(files, optionsFor), options, planSet);
}

/** Traffic without a file. */
export function prepareUsers(users: number, options: ImportOptions, planSet: PlanSet): Promise<PreparedImport> {
  const job = { preview: blankPreview('traffic'), log: new ImportLog() };
  return prepared(job, async () => trafficOf(users, planSet, job.log), options, planSet);
}

/** The traffic that there is, weighed by the land cover. */
export function prepareByClutter(options: ImportOptions, planSet: PlanSet): Promise<PreparedImport> {
  const job = { preview: blankPreview('traffic'), log: new ImportLog() };
  return prepared(job, async () => trafficByClass(planSet, job.log), options, planSet);
}

async function prepared(
  { preview, log }: Pick<ImportJob, 'preview' | 'log'>,
  read: () => Promise<ImportedChanges>,
  options: ImportOptions,
  planSet: PlanSet,
): Promise<PreparedImport> {
  let changes: RequestedChange[] | null = null;
  let blobs: Blobs = new Map();
  try {
    const outcome = await read();
    log.progress('Working out the changes');
    const own = withConsequences(planSet, changesOf(outcome, planSet, options.planOnly, log));
    const spread =
      preview.kind === 'traffic'
        ? []
        : countersAnew(planSet, applyToPlanSet(planSet, own).planSet, outcome.blobs ?? blobs, log);
    const wanted = [...own, ...spread];
    const after = applyToPlanSet(planSet, wanted).planSet;
    parse(editSchema, { label: '', changes: wanted });
    validatePlanSet(after, planSet);
    preview.differences = differencesFor(planSet, after);
    const [old, excess] = [planSet, after].map((each) => excessIn(activePlan(each).network));
    if (preview.kind === 'traffic') preview.excess = excess;
    else if (excess !== null && old === null) log.warn(excess.text);
    if (!isRasterKind(preview.kind)) {
      const [known, now] = [planSet, after].map((each) => groundWarnings(activePlan(each).network));
      for (const warning of now) if (!known.includes(warning)) log.warn(warning);
    }
    Object.assign(preview, { summary: outcome.summary, positions: thinned(outcome.positions) }, outcome.shown);
    [changes, blobs] = [wanted, outcome.blobs ?? blobs];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { option, answers } = error instanceof Question ? error : { option: undefined, answers: [] };
    preview.obstacle = { text: error.message, option, answers };
  }
  return { preview: { ...preview, notes: log.notes, skipped: log.allSkipped }, changes, blobs };
}
