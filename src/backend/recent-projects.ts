import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '../protocol/views.ts';
import type { Project } from '../store/project.ts';
import { writeFile } from '../system/files.ts';

const mostRemembered = 8;
const listSchema = z.array(z.object({ path: z.string(), name: z.string() }));

/** The projects opened lately. The list is a convenience, so trouble with its file never stops any work. */
export class RecentProjects {
  readonly #file: string;

  constructor(settingsFolder: string) {
    this.#file = path.join(settingsFolder, 'recent.json');
  }

  list(): RecentProject[] {
    try {
      return listSchema
        .parse(JSON.parse(fs.readFileSync(this.#file, 'utf8')))
        .filter((entry) => fs.existsSync(entry.path))
        .map((entry) => ({ ...entry, changedAt: fs.statSync(entry.path).mtime.toISOString() }));
    } catch {
      return [];
    }
  }

  remember(project: Project): void {
    const others = this.list().filter((entry) => entry.path !== project.path);
    const entries = listSchema.parse([{ path: project.path, name: project.network.name }, ...others]);
    try {
      fs.mkdirSync(path.dirname(this.#file), { recursive: true });
      writeFile(this.#file, JSON.stringify(entries.slice(0, mostRemembered), null, 2));
    } catch (error) {
      console.warn(`The list of recent projects was not saved: ${error}`);
    }
  }
}
