import { runCheck, type StartCheck } from '../../analysis/snapshots/check.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { cellsById, differ } from '../../network/plan.ts';
import { whatIsMissing } from '../../network/validation.ts';
import { counted } from '../../network/wording.ts';
import { planRollout } from '../../optimize/rollout/rollout.ts';
import { type Check, checkSettingsFor } from '../../schemas/check.ts';
import {
  type ExportFormat,
  type ExportOptions,
  isVendorFormat,
  listsChanges,
  untriedWarning,
  type VendorFormat,
} from '../../schemas/export-options.ts';
import { defaultSettings } from '../../schemas/run-settings.ts';
import type { SiteAnswers } from '../../schemas/site-questions.ts';
import { writeCsv } from '../formats/csv.ts';
import { boundsNotes } from '../formats/out-of-bounds.ts';
import { gridOf, planTable } from '../formats/plan-table.ts';
import { type Scenario, writeScenario } from '../formats/scenario.ts';
import { writeXlsx } from '../formats/xlsx.ts';
import { writeGeoTiff, writeValueGeoTiff } from './layer-images.ts';
import { writeNeighbourList } from './neighbour-list.ts';
import { type Progress, stagesOf } from './progress.ts';
import { draftReport } from './report/report.ts';
import { siteAnswersFor } from './report/site-sections.ts';
import { writeGeoJson, writeKml } from './sector-maps.ts';
import { type ChangeFile, changeFiles, draftChanges } from './vendors/change-files.ts';
import type { Rollout } from './vendors/stages.ts';

export interface ExportJob extends ExportOptions {
  scenario: Scenario;
  format: ExportFormat;
  /** The rollout order, as cell ids, if it is already known. */
  order?: number[];
  /** The cells of that order whose step leaves a coverage hole. */
  holes?: number[];
  /** For a report: what is already known. */
  siteAnswers?: SiteAnswers;
}

export interface Exported<Content = string | Uint8Array> {
  /** Of the file that the user named. There is none if changes are split by controller or by stage. */
  content?: Content;
  /** For a vendor's file: the one that undoes it. */
  rollback?: string;
  /** A vendor's further files, which go beside it. */
  beside?: ChangeFile[];
  /** What the user should know about the file. */
  notes: string[];
}

/** Enough to tell a real gain from chance, without a long wait. */
const reportSnapshots = 12;

const onThisThread: StartCheck = (planPair, settings) => async (report) => runCheck(planPair, settings, report);

/** Makes an export's content. It writes no file. */
export async function composeExport(
  job: ExportJob,
  report: Progress = (): void => {},
  startCheck: StartCheck = onThisThread,
): Promise<Exported> {
  const { scenario, format } = job;
  if (isVendorFormat(format)) return vendorFiles(job, format, report);
  if (format === 'html') return reportFile(job, report, startCheck);
  const notes = boundsNotes(job.scenario);
  const order = listsChanges(format) ? rolloutOf(job, notes, report).order : [];
  const writers = {
    csv: () => writeCsv(gridOf(planTable(scenario, order))),
    xlsx: () => writeXlsx('Plan', gridOf(planTable(scenario, order))),
    geojson: () => writeGeoJson(scenario, order),
    kml: () => writeKml(scenario, order),
    geotiff: () => (job.values ? writeValueGeoTiff : writeGeoTiff)(scenario, job.layer ?? 'best-server'),
    neighbours: () => writeNeighbourList(scenario, report),
    scenario: () => writeScenario(scenario.network, scenario.baseline, scenario.optimizedWith),
  } satisfies Record<typeof format, () => unknown>;
  return { content: await writers[format](), notes };
}

/** The check gets on in other threads while this one does the rest. */
async function reportFile(job: ExportJob, report: Progress, startCheck: StartCheck): Promise<Exported> {
  const notes = boundsNotes(job.scenario);
  const finishCheck = checkFor(job, notes, startCheck);
  const stage = stagesOf(report);
  const share = job.sites ? 0.7 : 0;
  const siteAnswers = job.sites ? siteAnswersFor(dividedByBaseline(job.scenario), stage(share)) : job.siteAnswers;
  const { order } = rolloutOf(job, notes, stage(share + 0.4 * (1 - share)));
  const drafting = stage(share + 0.7 * (1 - share));
  const withCheck = draftReport({ ...job.scenario, siteAnswers }, order, notes, new Date(), drafting);
  const checking = stage(1);
  return {
    content: withCheck(await finishCheck((fraction) => checking(fraction, 'Running the Monte Carlo check'))),
    notes,
  };
}

function vendorFiles(job: ExportJob, format: VendorFormat, report: Progress): Exported {
  const isStaged = (job.stages ?? 1) > 1 || job.splitAfter !== undefined;
  if (isStaged && job.unordered) throw new InputError('Stages follow the rollout order, so they can’t be unordered.');
  // A missing identity shows here, before the wait for the order.
  const draft = draftChanges(job.scenario, format, job.rnc);
  const files = changeFiles(draft, rolloutOf(job, draft.notes, report), job, new Date());
  const chosen = files.find(({ tags }) => tags.length === 0);
  return {
    content: chosen?.content,
    rollback: chosen?.rollback,
    beside: files.filter((file) => file !== chosen),
    notes: [untriedWarning, ...boundsNotes(job.scenario), ...draft.notes],
  };
}

function rolloutOf({ scenario, order, holes = [], unordered }: ExportJob, notes: string[], report: Progress): Rollout {
  const olds = cellsById(scenario.baseline);
  const changed = [...cellsById(scenario.network).values()].filter((cell) => differ(cell, olds.get(cell.id) ?? cell));
  if (unordered || changed.length === 0) return { order: [], holes: [] };
  if (order !== undefined) return { order, holes };
  const missing = whatIsMissing(scenario.network);
  if (missing !== null) {
    notes.push(`The changes are not in rollout order. ${missing}`);
    return { order: [], holes: [] };
  }
  const steps = planRollout(scenario, scenario.optimizedWith ?? defaultSettings, (fraction) =>
    report(fraction, 'Ordering the changes'),
  );
  const opening = steps.filter(({ hasHole }) => hasHole);
  if (opening.length > 0)
    notes.push(
      `No order was found that keeps coverage all the way: ${counted(opening.length, 'step')} would open a hole until later ones close it.`,
    );
  return { order: steps.map(({ cellId }) => cellId), holes: opening.map(({ cellId }) => cellId) };
}

function checkFor(
  { scenario, snapshots }: ExportJob,
  notes: string[],
  startCheck: StartCheck,
): (report: (fraction: number) => void) => Promise<Check> | Check | undefined {
  if (snapshots === 0) return () => undefined;
  if (snapshots === undefined && scenario.check !== undefined) return () => scenario.check;
  const settings = scenario.check?.settings ?? checkSettingsFor(scenario.network.radio);
  try {
    return startCheck(scenario, { ...settings, snapshots: snapshots ?? reportSnapshots });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(`There is no Monte Carlo check. ${error.message}`);
    return () => undefined;
  }
}
