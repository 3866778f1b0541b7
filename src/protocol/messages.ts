import { z } from 'zod';
import { type Change, editSchema } from '../network/changes.ts';
import { radioFields } from '../network/fields.ts';
import { choiceSchema, idSchema, numberSchema } from '../network/schema-parts.ts';
import type { Calibration } from '../schemas/calibration.ts';
import { type Check, checkSettingsSchema } from '../schemas/check.ts';
import { type ColumnChoices, columnChoicesSchema } from '../schemas/column-choices.ts';
import { type Enumeration, type SeedSpread, seedCountField } from '../schemas/convergence.ts';
import type { Diagnosis } from '../schemas/diagnosis.ts';
import { exportFormats, exportOptionsSchema, type Outlook, vendorFormats } from '../schemas/export-options.ts';
import type { Evaluation } from '../schemas/figures.ts';
import { importOptionsSchema } from '../schemas/import-options.ts';
import type { Preview } from '../schemas/import-preview.ts';
import type { Appraisal, Finding, RolloutStep, RunSummary, TimedProgress } from '../schemas/run.ts';
import { settingsSchema } from '../schemas/run-settings.ts';
import {
  compensationSchema,
  type Outage,
  type OutageRanking,
  type Suggestions,
  suggestionCountField,
} from '../schemas/site-questions.ts';
import { type BaseMap, baseMapChoiceSchema } from './base-map.ts';
import type {
  ActiveRun,
  Assessment,
  Folder,
  OwnStart,
  ProjectStatus,
  ReviewedRun,
  SessionView,
  Verdict,
} from './views.ts';

const nothing = z.strictObject({});
const path = z.string().refine((text) => text !== '' && !text.includes('\0'), { error: 'must be a path' });
const aFile = z.strictObject({ path });
const byId = z.strictObject({ id: idSchema });
/** A run's plan, but for the changes of the cells in `without`. */
const partOfRun = byId.extend({ without: z.array(idSchema).optional() });

const analysisKinds = [
  'check',
  'seeds',
  'exact',
  'calibration',
  'diagnosis',
  'outages',
  'compensation',
  'suggestions',
] as const;
export type AnalysisKind = (typeof analysisKinds)[number];

/** Every request that the app can send, with the schema that the backend checks it against. */
export const requestSchemas = {
  'session-announce': nothing,
  'folder-list': aFile,
  'projects-folder-ensure': nothing,
  'example-open': nothing,
  'project-create': aFile,
  /** An empty project in the projects folder, named after a file that is about to be imported. */
  'project-start': aFile,
  /** Closes and deletes such a project, if nothing has been put into it. */
  'project-abandon': nothing,
  'project-open': aFile,
  'project-save-as': aFile,
  'project-close': nothing,
  'project-edit': editSchema,
  'project-undo': nothing,
  'project-redo': nothing,
  'project-export': exportOptionsSchema.extend({
    path,
    format: choiceSchema([...exportFormats, 'pdf']),
    order: z.array(idSchema).optional(),
    holes: z.array(idSchema).optional(),
    /** Exports this instead of the plan, measured from its outage. */
    compensation: compensationSchema.optional(),
  }),
  'export-cancel': nothing,
  'export-outlook': z.strictObject({
    format: choiceSchema(vendorFormats),
    rnc: z.string().optional(),
    compensation: compensationSchema.optional(),
  }),
  /** Up to 3 MB of a blob, as base64. Past its end, the answer is empty. */
  'blob-get': z.strictObject({ id: z.string(), offset: z.int().min(0) }),
  'upload-clear': nothing,
  'upload-append': z.strictObject({ index: z.int().min(0), name: z.string(), base64: z.string() }),
  'import-preview': z.strictObject({ paths: z.array(path), options: importOptionsSchema }),
  'import-apply': nothing,
  'import-cancel': nothing,
  'columns-recall': z.strictObject({ headers: z.array(z.string()) }),
  /** Null forgets them. */
  'columns-remember': z.strictObject({ headers: z.array(z.string()), choices: columnChoicesSchema.nullable() }),
  'gesture-cancel': z.strictObject({ gesture: z.string() }),
  'plan-switch': byId,
  'plan-evaluate': byId,
  'plan-own-start': nothing,
  'rollout-plan': settingsSchema,
  'rollout-cancel': nothing,
  'base-map-choose': baseMapChoiceSchema,
  'tile-get': z.strictObject({ z: z.int().min(0).max(26), x: z.int().min(0), y: z.int().min(0) }),
  'run-check': settingsSchema,
  'run-repeat': byId,
  'run-start': settingsSchema,
  'run-pause': nothing,
  'run-resume': nothing,
  'run-stop': nothing,
  'run-get': byId,
  'run-appraise': partOfRun,
  'run-apply': partOfRun,
  'run-discard': byId,
  'check-run': z.strictObject({ fromId: idSchema, settings: checkSettingsSchema }),
  'check-get': byId,
  /** By a run's id. Its check starts by itself when it ends, so `verdict-start` is for checking again. */
  'verdict-get': partOfRun,
  /** With no settings, it is the check that follows a run, which isn't made twice. */
  'verdict-start': partOfRun.extend({ settings: checkSettingsSchema.optional() }),
  'verdict-cancel': byId,
  'seeds-run': byId.extend({ count: numberSchema(seedCountField) }),
  'exact-run': z.strictObject({
    cellIds: z.array(idSchema),
    stepDb: numberSchema(radioFields.cpichStepDb),
    settings: settingsSchema,
  }),
  /** Fits the baseline's model to its drive tests, and changes nothing. */
  'calibration-run': nothing,
  'outages-rank': nothing,
  'outage-compensate': byId.extend({ tilt: z.boolean() }),
  /** `path` is a table of candidates, or null for anywhere. */
  'sites-suggest': z.strictObject({
    count: numberSchema(suggestionCountField),
    path: path.nullable(),
    tilt: z.boolean(),
  }),
  /** Of the active plan, or of a run's result on it, without the changes to some cells. */
  'diagnosis-run': z.strictObject({ run: byId.extend({ without: z.array(idSchema) }).optional() }),
  'evidence-cancel': z.strictObject({ kind: choiceSchema(analysisKinds) }),
};

/** The requests that return something. The rest show their effect as events, which arrive before the reply. */
interface Results {
  'folder-list': Folder;
  'projects-folder-ensure': string;
  'run-get': ReviewedRun;
  'upload-append': string;
  'blob-get': string;
  'check-get': Check | null;
  'plan-own-start': OwnStart | null;
  'verdict-get': Verdict;
  /** These take a while, and give null if they are cancelled. */
  'project-export': string[] | null;
  'export-outlook': Outlook | null;
  'import-preview': Preview | null;
  'columns-recall': ColumnChoices | null;
  'plan-evaluate': Evaluation | null;
  'rollout-plan': RolloutStep[] | null;
  'run-check': Finding[] | null;
  'run-appraise': (Appraisal & { resultFingerprint: string }) | null;
  'check-run': Check | null;
  'seeds-run': SeedSpread | null;
  'exact-run': Enumeration | null;
  'calibration-run': Calibration | null;
  'diagnosis-run': Diagnosis | null;
  'outages-rank': OutageRanking | null;
  'outage-compensate': Outage | null;
  'sites-suggest': Suggestions | null;
  'tile-get': string | null;
}

export interface Events {
  'session-changed': SessionView;
  'project-edited': ProjectStatus & { changes: Change[] };
  'project-assessed': Assessment;
  'runs-changed': { runs: RunSummary[]; activeRun: ActiveRun | null };
  'run-progressed': TimedProgress;
  'run-ended': ReviewedRun;
  'verdict-changed': Verdict;
  'rollout-progressed': number;
  'import-progressed': { fraction: number; task: string };
  'export-progressed': { fraction: number; task: string };
  'evidence-progressed': { kind: AnalysisKind; fraction: number };
  'base-map-changed': BaseMap;
}

export type RequestName = keyof typeof requestSchemas;
export type Params<Name extends RequestName> = z.infer<(typeof requestSchemas)[Name]>;
export type Reply<Name extends RequestName> = Name extends keyof Results ? Results[Name] : unknown;
export type Emit = <Name extends keyof Events>(event: Name, payload: Events[Name]) => void;

export const envelopeSchema = z.object({ id: z.number(), name: z.string(), params: z.unknown() });

/** The one shape of every failure. `input` is for the user to put right; `internal` is our fault. */
export interface Failure {
  kind: 'input' | 'internal';
  message: string;
}

/** Both shells carry these, and requests, as JSON text. */
export type BackendMessage =
  { id: number; result: unknown } | { id: number; failure: Failure } | { event: keyof Events; payload: unknown };
