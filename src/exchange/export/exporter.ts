import { runCheck, type StartCheck } from '../../analysis/snapshots/check.ts';
import { InputError } from '../../network/errors.ts';
import { cellsById, differ } from '../../network/plan.ts';
import type { Cell } from '../../network/schema.ts';
import { whatIsMissing } from '../../network/validation.ts';
import { counted } from '../../network/wording.ts';
import { planRollout } from '../../optimize/rollout/rollout.ts';
import { inRolloutOrder } from '../../optimize/rollout/rollout-order.ts';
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
import { writeCsv } from '../formats/csv.ts';
import { gridOf, planTable } from '../formats/plan-table.ts';
import { type Scenario, writeScenario } from '../formats/scenario.ts';
import { writeXlsx } from '../formats/xlsx.ts';
import { writeGeoTiff } from './layer-images.ts';
import { type Progress, stagesOf } from './progress.ts';
import { draftReport } from './report/report.ts';
import { writeGeoJson, writeKml } from './sector-maps.ts';
import { writeBulkCm } from './vendors/bulk-cm.ts';
import { writeHuawei } from './vendors/huawei.ts';
import { writeNokia } from './vendors/nokia.ts';
import { type PilotChange, pilotChanges, rolledBack } from './vendors/pilot-changes.ts';

export interface ExportJob extends ExportOptions {
  scenario: Scenario;
  format: ExportFormat;
  /** The rollout order, as cell ids, if it is already known. */
  order?: number[];
}

export interface Exported<Content = string | Uint8Array> {
  content: Content;
  /** For a vendor's file: the one that undoes it. */
  rollback?: string;
  /** What the user should know about the file. */
  notes: string[];
}

/** Enough to tell a real gain from chance, without a long wait. */
const reportSnapshots = 12;

const vendorWriters: Record<VendorFormat, (changes: PilotChange[], cells: Cell[], now: Date) => string> = {
  '3gpp': (changes, cells, now) => writeBulkCm(changes, cells, '3gpp', now),
  ericsson: (changes, cells, now) => writeBulkCm(changes, cells, 'ericsson', now),
  nokia: writeNokia,
  huawei: writeHuawei,
};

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
  const notes: string[] = [];
  const order = listsChanges(format) ? orderOf(job, notes, report) : [];
  const writers = {
    csv: () => writeCsv(gridOf(planTable(scenario, order))),
    xlsx: () => writeXlsx('Plan', gridOf(planTable(scenario, order))),
    geojson: () => writeGeoJson(scenario, order),
    kml: () => writeKml(scenario, order),
    geotiff: () => writeGeoTiff(scenario, job.layer ?? 'best-server'),
    scenario: () => writeScenario(scenario.network, scenario.baseline, scenario.optimizedWith),
  } satisfies Record<typeof format, () => unknown>;
  return { content: await writers[format](), notes };
}

/** The check gets on in other threads while this one does the rest. */
async function reportFile(job: ExportJob, report: Progress, startCheck: StartCheck): Promise<Exported> {
  const notes: string[] = [];
  const finishCheck = checkFor(job, notes, startCheck);
  const stage = stagesOf(report);
  const order = orderOf(job, notes, stage(0.4));
  const withCheck = draftReport(job.scenario, order, notes, new Date(), stage(0.7));
  const checking = stage(1);
  return {
    content: withCheck(await finishCheck((fraction) => checking(fraction, 'Running the Monte Carlo check'))),
    notes,
  };
}

function vendorFiles(job: ExportJob, format: VendorFormat, report: Progress): Exported {
  const [notes, cells, now] = [[untriedWarning], [...cellsById(job.scenario.network).values()], new Date()];
  const write = (some: PilotChange[]): string => vendorWriters[format](some, cells, now);
  const changes = pilotChanges(job.scenario, job.rnc, notes);
  // A missing identity shows here, before the wait for the order.
  write(changes);
  const ordered = inRolloutOrder(changes, orderOf(job, notes, report));
  return { content: write(ordered), rollback: write(rolledBack(ordered)), notes };
}

function orderOf({ scenario, order, unordered }: ExportJob, notes: string[], report: Progress): number[] {
  const olds = cellsById(scenario.baseline);
  const changed = [...cellsById(scenario.network).values()].filter((cell) => differ(cell, olds.get(cell.id) ?? cell));
  if (unordered || changed.length === 0) return [];
  if (order !== undefined) return order;
  const missing = whatIsMissing(scenario.network);
  if (missing !== null) {
    notes.push(`The changes are not in rollout order. ${missing}`);
    return [];
  }
  const steps = planRollout(scenario, scenario.optimizedWith ?? defaultSettings, (fraction) =>
    report(fraction, 'Ordering the changes'),
  );
  const holes = steps.filter(({ hasHole }) => hasHole).length;
  if (holes > 0)
    notes.push(
      `No order was found that keeps coverage all the way: ${counted(holes, 'step')} would open a hole until later ones close it.`,
    );
  return steps.map(({ cellId }) => cellId);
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
