import fs from 'node:fs';
import path from 'node:path';
import { activities, killAtRandom } from '../support/kills.ts';
import { scratchFolder } from './measure.ts';
import { atLeast, row } from './table.ts';

/** A project that isn't whole after a kill fails the section. */
export async function kills() {
  const each = 1000 / activities.length;
  for (const activity of activities) {
    const midWrite = await killAtRandom(activity, each, fs.mkdtempSync(path.join(scratchFolder, 'kills-')));
    row(
      `${each} kills during ${activity}`,
      `none lost anything; ${midWrite} were in mid-write`,
      atLeast(midWrite, 20, 'in mid-write'),
    );
  }
}
