import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Scenario, writeScenario } from '../exchange/formats/scenario.ts';
import { writeFile } from '../system/files.ts';

/** A run may have taken hours, so a plan that `--out` doesn't take goes to the temporary folder, if that has room. */
export function rescuePlan({ network, baseline, optimizedWith }: Scenario): void {
  try {
    const file = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-')), 'unsaved-plan.json');
    writeFile(file, writeScenario(network, baseline, optimizedWith));
    console.error(`note: The plan could not be saved as asked. It is kept in ${file}.`);
  } catch {
    console.error('note: The plan could not be saved. The same command and seed make it again.');
  }
}
