import { InputError } from '../../network/errors.ts';
import { parse } from '../../network/parse.ts';
import {
  activePlan,
  applyToPortfolio,
  editSchema,
  type Portfolio,
  type RequestedChange,
} from '../../network/plan-set.ts';
import { checkPortfolio } from '../../network/validation.ts';
import type { ImportOptions } from '../../shapes/import-options.ts';
import { ImportJob } from './import-job.ts';
import { Findings, Question } from './import-log.ts';
import { changesOf, type Outcome } from './plan-changes.ts';
import { blankPreview, differencesFor, type Preview, thinned } from './preview.ts';
import type { SourceFile } from './table/file-to-table.ts';
import { excessIn } from './traffic/excess-traffic.ts';
import { trafficOf } from './traffic/traffic-layers.ts';

export interface PreparedImport {
  preview: Preview;
  /** Null if the preview has an obstacle. */
  changes: RequestedChange[] | null;
}

/** Works out what importing would do, and changes nothing. Only antenna patterns can come several files at a time. */
export async function prepareImport(
  files: SourceFile[],
  options: ImportOptions,
  portfolio: Portfolio,
): Promise<PreparedImport> {
  const job = new ImportJob(options, portfolio);
  return prepared(job, () => job.read(files), options, portfolio);
}

/** Traffic without a file. */
export function prepareUsers(users: number, options: ImportOptions, portfolio: Portfolio): Promise<PreparedImport> {
  const job = { preview: blankPreview('traffic'), findings: new Findings() };
  return prepared(job, async () => trafficOf(users, portfolio, job.findings), options, portfolio);
}

async function prepared(
  { preview, findings }: Pick<ImportJob, 'preview' | 'findings'>,
  read: () => Promise<Outcome>,
  options: ImportOptions,
  portfolio: Portfolio,
): Promise<PreparedImport> {
  let changes: RequestedChange[] | null = null;
  try {
    const outcome = await read();
    const wanted = changesOf(outcome, portfolio, options.planOnly, findings);
    const after = applyToPortfolio(portfolio, wanted).portfolio;
    parse(editSchema, { label: '', changes: wanted });
    checkPortfolio(after, portfolio);
    preview.differences = differencesFor(portfolio, after);
    const [old, excess] = [portfolio, after].map((each) => excessIn(activePlan(each).network));
    if (preview.kind === 'traffic') preview.excess = excess;
    else if (excess !== null && old === null) findings.warn(excess.text);
    Object.assign(preview, { summary: outcome.summary, positions: thinned(outcome.positions) });
    changes = wanted;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { option, answers } = error instanceof Question ? error : { option: undefined, answers: [] };
    preview.obstacle = { text: error.message, option, answers };
  }
  return { preview: { ...preview, notes: findings.notes, skipped: findings.skipped }, changes };
}
