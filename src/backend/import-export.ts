import path from 'node:path';
import type { PreparedImport } from '../exchange/import/importer.ts';
import type { Change } from '../network/changes.ts';
import { InputError } from '../network/errors.ts';
import { blobSource } from '../network/ground/blobs.ts';
import type { Network } from '../network/schema.ts';
import { compensationPair } from '../network/site-plans.ts';
import type { Emit, Params } from '../protocol/messages.ts';
import type { Outlook } from '../schemas/export-options.ts';
import type { Preview } from '../schemas/import-preview.ts';
import { kindLabels } from '../schemas/import-targets.ts';
import type { SiteAnswers } from '../schemas/site-questions.ts';
import type { Project } from '../store/project.ts';
import { requireExportPath, saveExport } from '../store/save-export.ts';
import { newStagingFolder, removeStagingFolder, stagedBlobs } from '../store/staged-blobs.ts';
import type { JobWorkers } from './job-workers.ts';

/** Turns a report into a PDF, as base64. Only the desktop shell can. */
export type PrintPdf = (html: string) => Promise<string>;

/** A project's imports and exports. Files are parsed and composed in a worker, so a huge one can't stall the backend. */
export class ImportExport {
  readonly #project: Project;
  readonly #workers: JobWorkers;
  readonly #emit: Emit;
  #previewed: { label: string; revision: number; changes: PreparedImport['changes'] } | null = null;
  /** Where the worker leaves the blobs of the preview. */
  #staging: string | null = null;
  readonly #siteAnswers = new WeakMap<Network, SiteAnswers>();

  constructor(project: Project, workers: JobWorkers, emit: Emit) {
    this.#project = project;
    this.#workers = workers;
    this.#emit = emit;
  }

  /** Null if a later preview overtakes it. */
  async preview({ paths, options }: Params<'import-preview'>): Promise<Preview | null> {
    this.dropPreview();
    const { planSet, revision } = this.#project;
    this.#staging = newStagingFolder();
    const job = { paths, options, planSet, staging: this.#staging };
    const prepared = await this.#workers.ask('import', job, (fraction, task = 'Reading') =>
      this.#emit('import-progressed', { fraction, task }),
    );
    if (prepared === null) return null;
    const label =
      paths.length === 0
        ? 'add even traffic'
        : `import ${paths.length > 1 ? kindLabels[prepared.preview.kind].toLowerCase() : path.basename(paths[0])}`;
    this.#previewed = { label, revision, changes: prepared.changes };
    return prepared.preview;
  }

  dropPreview(): void {
    this.#workers.cancel('import');
    if (this.#staging !== null) removeStagingFolder(this.#staging);
    [this.#previewed, this.#staging] = [null, null];
  }

  /** Does exactly what the last preview showed, as one step. */
  applyPreview(): Change[] {
    const { label = '', revision, changes } = this.#previewed ?? {};
    if (!changes || this.#staging === null)
      throw new InputError('There is no import that is ready. Preview one first.');
    if (revision !== this.#project.revision)
      throw new InputError('The project has changed since the preview. Import the file again.');
    const made = this.#project.edit({ label, changes }, blobSource(stagedBlobs(this.#staging)));
    this.dropPreview();
    return made;
  }

  /** A plan's report has these for as long as the plan stays as it is. */
  keepForReport(network: Network, answers: SiteAnswers): void {
    this.#siteAnswers.set(network, { ...this.#siteAnswers.get(network), ...answers });
  }

  /** What a vendor's file would hold or lack. Null if another is asked for first. */
  outlook({ compensation, ...options }: Params<'export-outlook'>): Promise<Outlook | null> {
    const [network, baseline] = [this.#project.network, this.#project.baseline].map((own) => ({ ...own, traffic: [] }));
    const planPair = compensation
      ? compensationPair(network, compensation.siteId, compensation.plan)
      : { network, baseline };
    this.#workers.cancel('outlook');
    return this.#workers.ask('outlook', { planPair, ...options });
  }

  /** Returns what the user should know about the file, or null if it is cancelled. */
  async export(
    { path: file, format, compensation, ...options }: Params<'project-export'>,
    printPdf?: PrintPdf,
  ): Promise<string[] | null> {
    if (format === 'pdf' && printPdf === undefined)
      throw new InputError(
        'Only the desktop app writes PDF. Export the report as HTML, and print it from your browser.',
      );
    requireExportPath(file, format);
    const { network } = this.#project;
    const subject = compensation
      ? { scenario: compensationPair(network, compensation.siteId, compensation.plan) }
      : { scenario: this.#project.scenario(), siteAnswers: this.#siteAnswers.get(network) };
    const job = { ...options, ...subject, format: format === 'pdf' ? 'html' : format } as const;
    const exported = await this.#workers.ask('export', job, (fraction, task = 'Working') =>
      this.#emit('export-progressed', { fraction, task }),
    );
    if (exported === null) return null;
    if (exported.content === undefined) return saveExport(file, exported);
    const composed = Buffer.from(exported.content, 'base64');
    const content =
      format === 'pdf' && printPdf ? Buffer.from(await printPdf(composed.toString()), 'base64') : composed;
    return saveExport(file, { ...exported, content });
  }
}
