import fs from 'node:fs';
import path from 'node:path';
import { emptyNetwork } from '../network/defaults.ts';
import { InputError } from '../network/errors.ts';
import { fileStem } from '../network/file-name.ts';
import type { PlanPair } from '../network/plan.ts';
import { freeName } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import type { BaseMapChoice } from '../protocol/base-map.ts';
import type { Emit } from '../protocol/messages.ts';
import { Lock } from '../store/lock.ts';
import { isDatabase, openDocument } from '../store/open-document.ts';
import { Project } from '../store/project.ts';
import { projectExtension } from '../store/project-file.ts';
import type { Environment } from '../system/environment.ts';
import { isSameFile, onFile } from '../system/files.ts';
import type { SpawnWorker } from '../worker/messages.ts';
import type { OneOffJobs } from '../worker/one-off-jobs.ts';
import { BaseMaps } from './base-maps.ts';
import type { PrintPdf } from './import-export.ts';
import { OpenProject } from './open-project.ts';
import { RecentProjects } from './recent-projects.ts';
import { RememberedColumns } from './remembered-columns.ts';
import { Uploads } from './uploads.ts';

/** What a shell gives the backend. */
export interface Host {
  environment: Environment;
  spawnWorker: SpawnWorker;
  printPdf?: PrintPdf;
  /** Told the one host that the page may load tiles from, before the page hears of it. */
  allowTiles?: (host: string | null) => void;
}

/** Holds the one open project. If another fails to open, this one stays. */
export class Session {
  readonly baseMaps: BaseMaps;
  readonly columns: RememberedColumns;
  readonly uploads = new Uploads();
  readonly printPdf: PrintPdf | undefined;
  readonly #host: Host;
  readonly #emit: Emit;
  readonly #recent: RecentProjects;
  #current: OpenProject | null = null;
  #lock: Lock | null = null;
  /** The last project that was made only for an import to go into. */
  #started: Project | null = null;

  constructor(host: Host, emit: Emit) {
    this.baseMaps = new BaseMaps(host.environment, host.allowTiles);
    this.columns = new RememberedColumns(host.environment.settingsFolder);
    this.printPdf = host.printPdf;
    this.#host = host;
    this.#emit = emit;
    this.#recent = new RecentProjects(host.environment.settingsFolder);
  }

  get current(): OpenProject {
    if (this.#current === null) throw new InputError('No project is open. Open or create one first.');
    return this.#current;
  }

  /** The page may ask as it closes a view, when the project has already gone. */
  cancel(kind: keyof OneOffJobs): void {
    this.#current?.workers.cancel(kind);
  }

  async chooseBaseMap(choice: BaseMapChoice): Promise<void> {
    await this.baseMaps.choose(choice);
    this.#emit('base-map-changed', this.baseMaps.current);
  }

  async announce(): Promise<void> {
    await this.baseMaps.restored;
    const baseMap = this.baseMaps.current;
    const project = this.#current?.view() ?? null;
    this.#emit('session-changed', { baseMap, recent: this.#recent.list(), project });
  }

  /** Opens a project, or makes one from a scenario. */
  async open(file: string): Promise<void> {
    // Reopening must read the file after any run has been stored.
    if (this.#isOpen(file)) await this.current.runs.close();
    const target = path.resolve(file);
    if (!onFile('open', target, () => isDatabase(target))) return this.adopt(openDocument(target));
    return this.#enter(target, (lock) => Project.open(target, lock));
  }

  create(file: string, network: Network): Promise<void> {
    const target = this.target(file);
    return this.#enter(target, () => Project.create(target, network));
  }

  /** Goes on in a copy of the open project. */
  async saveAs(file: string): Promise<void> {
    const target = this.target(file);
    await this.current.runs.close();
    await this.#switchTo(target, () => {
      this.current.project.copyTo(target);
      const copy = Project.open(target);
      try {
        this.current.runs.handOver(copy);
      } catch (error) {
        copy.close();
        throw error;
      }
      return copy;
    });
  }

  async close(): Promise<void> {
    await this.#current?.runs.close();
    this.#current?.runs.requireSaved();
    await this.#replace(null, null);
  }

  /** Closes the project, whatever can't be saved. */
  async end(): Promise<void> {
    await this.#replace(null, null).finally(() => this.uploads.clear());
  }

  /** Makes a project for a network and its baseline, under a free name in the projects folder. */
  async adopt({ network, baseline }: PlanPair): Promise<void> {
    const stem = path.join(this.ensureProjectsFolder(), fileStem(network.name));
    const file = freeName((count) => `${stem}${count === 1 ? '' : ` ${count}`}${projectExtension}`, fs.existsSync);
    await this.#enter(file, () => Project.create(file, network, baseline));
  }

  async startEmpty(name: string): Promise<void> {
    const network = emptyNetwork(name);
    await this.adopt({ network, baseline: network });
    this.#started = this.current.project;
  }

  async abandonEmpty(): Promise<void> {
    const project = this.#started;
    if (project === null || project !== this.#current?.project || project.revision > 0) return;
    await this.close();
    onFile('delete', project.path, () => fs.rmSync(project.path));
    await this.announce();
  }

  async #enter(file: string, make: (lock: Lock) => Project): Promise<void> {
    this.#current?.runs.requireSaved();
    await this.#switchTo(file, make);
  }

  /** Takes a file's lock before `make` may write to it. */
  async #switchTo(file: string, make: (lock: Lock) => Project): Promise<void> {
    const lock = (this.#isOpen(file) && this.#lock) || new Lock(file);
    let project: Project;
    try {
      project = make(lock);
    } catch (error) {
      if (lock !== this.#lock) lock.release();
      throw error;
    }
    await this.#replace(project, lock);
  }

  async #replace(project: Project | null, lock: Lock | null): Promise<void> {
    const previous = this.#current;
    await previous?.close();
    if (lock !== this.#lock) this.#lock?.release();
    this.#lock = lock;
    if (previous !== null) this.#recent.remember(previous.project);
    if (project !== null) this.#recent.remember(project);
    this.#current = project && new OpenProject(project, this.#host.spawnWorker, this.#emit);
    await this.announce();
    this.#current?.evaluation.refresh();
  }

  /** The full path of a file that is about to be written over. */
  target(file: string): string {
    if (this.#isOpen(file)) throw new InputError(`Cannot write ${file}.\nIt is the open project. Choose another name.`);
    return path.resolve(file);
  }

  ensureProjectsFolder(): string {
    const folder = path.resolve(this.#host.environment.projectsFolder);
    onFile('create', folder, () => fs.mkdirSync(folder, { recursive: true }));
    return folder;
  }

  #isOpen(file: string): boolean {
    return this.#current !== null && isSameFile(file, this.#current.project.path);
  }
}
