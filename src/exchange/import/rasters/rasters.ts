import { activePlan } from '../../../network/plan-set.ts';
import type { PlanSet } from '../../../network/schema.ts';
import { type ImportOptions, isRasterKind } from '../../../schemas/import-options.ts';
import type { Preview } from '../../../schemas/import-preview.ts';
import type { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import type { SourceFile } from '../unpacking.ts';
import { neededBox } from './boxes.ts';
import { importClutter } from './clutter.ts';
import { importPathLoss } from './path-loss.ts';
import { placeAll } from './placement.ts';
import { kindOfRasters, openRasters } from './raster-files.ts';
import { importTerrain } from './terrain.ts';

const importers = { terrain: importTerrain, clutter: importClutter, 'path-loss': importPathLoss };

/** Each step adds to the preview before the next can fail. */
export async function importRasters(
  given: SourceFile[],
  options: ImportOptions,
  planSet: PlanSet,
  { preview, log }: { preview: Preview; log: ImportLog },
): Promise<ImportedChanges> {
  const { network } = activePlan(planSet);
  preview.kind = options.kind ?? 'terrain';
  const rasters = await openRasters(given, options, log);
  const kind = isRasterKind(options.kind) ? options.kind : kindOfRasters(rasters, network);
  preview.kind = kind;
  const needed = neededBox(planSet, options.area);
  const files = await placeAll(rasters, needed, options, log);
  preview.footprints = files.map(({ box }) => ({ box }));
  return importers[kind]({ files, needed, network, options, log });
}
