import fs from 'node:fs';
import path from 'node:path';
import { prepareImport } from '../../src/exchange/import/importer.ts';
import { emptyNetwork } from '../../src/network/defaults.ts';
import { blobSource, plansWithBlobs } from '../../src/network/ground/blobs.ts';
import { activePlan, applyToPlanSet, baselinePlan, newPlanSet } from '../../src/network/plan-set.ts';
import { allCells, allPoints } from '../../src/network/queries.ts';
import { amended, defaultImportOptions } from '../../src/schemas/import-options.ts';
import { sharedPath } from './shared.ts';

export const fileOf = (content, name = 'file.csv') => ({ name, bytes: new Uint8Array(Buffer.from(content)) });
export const sample = (file) => fileOf(fs.readFileSync(sharedPath(`samples/${file}`)), path.basename(file));

/** Imports text, bytes or files. Gives the preview, and the project as it is afterwards. */
export async function imported(content, options = {}, into = emptyNetwork('Test')) {
  const files = typeof content === 'string' || content instanceof Uint8Array ? [fileOf(content)] : [content].flat();
  const before = 'plans' in into ? into : newPlanSet(into);
  const { preview, changes, blobs } = await prepareImport(files, amended(defaultImportOptions, options), before);
  const blobOf = blobSource(blobs, activePlan(before).network.blobOf);
  const planSet = plansWithBlobs(applyToPlanSet(before, changes ?? []).planSet, blobOf);
  const { network } = activePlan(planSet);
  return {
    ...preview,
    planSet,
    network,
    baseline: baselinePlan(planSet).network,
    cells: allCells(network).map(({ site, cell }) => ({ ...cell, site: site.name, lat: site.lat, lon: site.lon })),
    points: allPoints(network),
    said: preview.notes.map(({ text }) => text).join('\n'),
    refusal: preview.obstacle?.text,
  };
}

/** An MSI file with parabolic cuts. */
export function msi({ gain = '18 dBi', tiltDeg = 4, peakDeg = 0 } = {}) {
  const cut = (centre, width) =>
    Array.from(
      { length: 360 },
      (_, angle) => `${angle} ${Math.min(30, 12 * ((((angle - centre + 540) % 360) - 180) / width) ** 2).toFixed(2)}`,
    );
  return [
    'NAME Test',
    'FREQUENCY 2140',
    `GAIN ${gain}`,
    'HORIZONTAL 360',
    ...cut(peakDeg, 60),
    'VERTICAL 360',
    ...cut(tiltDeg, 8),
  ].join('\r\n');
}
