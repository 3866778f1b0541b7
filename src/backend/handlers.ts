import { exampleNetwork } from '../example/example.ts';
import { find } from '../network/apply-changes.ts';
import { emptyNetwork } from '../network/defaults.ts';
import { InputError } from '../network/errors.ts';
import { BrokenRule, evaluable } from '../network/validation.ts';
import type { Params, Reply, RequestName } from '../protocol/messages.ts';
import { nameFromPath } from '../store/open-document.ts';
import { listFolder } from './folder-listing.ts';
import {
  appraiseRun,
  calibrateBaseline,
  checkPlan,
  compareSeeds,
  diagnosePlan,
  enumeratePlans,
  orderRollout,
  storedCheck,
} from './plan-analyses.ts';
import type { Session } from './session.ts';
import { compensateSite, rankSites, suggestPlaces } from './site-questions.ts';

export type Handlers = {
  [Name in RequestName]: (session: Session, params: Params<Name>) => Reply<Name> | Promise<Reply<Name>>;
};

/** Requests that leave the plans as they are, and take a while. Each starts in its turn, but those after it don't wait for it. */
export const slowReads: ReadonlySet<RequestName> = new Set([
  'plan-evaluate',
  'plan-own-start',
  'rollout-plan',
  'run-check',
  'run-appraise',
  'tile-get',
  'import-preview',
  'project-export',
  'export-outlook',
  'check-run',
  'seeds-run',
  'exact-run',
  'calibration-run',
  'diagnosis-run',
  'outages-rank',
  'outage-compensate',
  'sites-suggest',
]);

export const handlers: Handlers = {
  'session-announce': (session) => session.announce(),
  'folder-list': (_, { path }) => listFolder(path),
  'projects-folder-ensure': (session) => session.ensureProjectsFolder(),
  'example-open': (session) => {
    const network = exampleNetwork();
    return session.adopt({ network, baseline: network });
  },

  'project-create': (session, { path }) => session.create(path, emptyNetwork(nameFromPath(path))),
  'project-start': (session, { path }) => session.startEmpty(nameFromPath(path.replace(/\.gz$/i, ''))),
  'project-abandon': (session) => session.abandonEmpty(),
  'project-open': (session, { path }) => session.open(path),
  'project-close': (session) => session.close(),
  'project-save-as': (session, { path }) => session.saveAs(path),

  'project-export': (session, params) =>
    session.current.importExport.export({ ...params, path: session.target(params.path) }, session.printPdf),
  'export-outlook': ({ current }, params) => current.importExport.outlook(params),
  'export-cancel': (session) => session.cancel('export'),
  'blob-get': ({ current }, { id, offset }) =>
    Buffer.from(current.project.blobOf(id).subarray(offset, offset + 3e6)).toString('base64'),
  'upload-clear': ({ uploads }) => uploads.clear(),
  'upload-append': ({ uploads }, { index, name, base64 }) => uploads.append(index, name, base64),
  'import-preview': ({ current }, params) => current.importExport.preview(params),
  'import-apply': ({ current }) => current.edited(current.importExport.applyPreview()),
  'import-cancel': ({ current }) => current.importExport.dropPreview(),
  'columns-recall': ({ columns }, { headers }) => columns.recall(headers),
  'columns-remember': ({ columns }, { headers, choices }) => columns.remember(headers, choices),

  'project-edit': ({ current }, edit) => {
    try {
      current.edited(current.project.edit(edit));
    } catch (error) {
      throw error instanceof BrokenRule ? new InputError(error.inWindowWords) : error;
    }
  },
  'project-undo': ({ current }) => current.step('undo'),
  'project-redo': ({ current }) => current.step('redo'),

  'gesture-cancel': ({ current }, { gesture }) => current.edited(current.project.cancelGesture(gesture)),
  'plan-switch': ({ current }, { id }) => current.edited(current.project.switchTo(id)),
  'plan-evaluate': ({ current }, { id }) =>
    current.workers.ask('evaluation', evaluable(current.divided(find(current.project.planSet.plans, id).network))),
  'plan-own-start': ({ current }) => current.ownStarts.evaluate(),
  'rollout-plan': ({ current }, settings) => orderRollout(current, settings),
  'rollout-cancel': (session) => session.cancel('rollout'),

  'check-run': ({ current }, params) => checkPlan(current, params),
  'check-get': ({ current }, { id }) => storedCheck(current, id),
  'verdict-get': ({ current }, { id, without }) => current.postRunChecks.get(id, without),
  'verdict-start': ({ current }, { id, settings, without }) => current.postRunChecks.start(id, settings, without),
  'verdict-cancel': ({ current }, { id }) => current.postRunChecks.cancel(id),
  'seeds-run': ({ current }, params) => compareSeeds(current, params),
  'exact-run': ({ current }, params) => enumeratePlans(current, params),
  'calibration-run': ({ current }) => calibrateBaseline(current),
  'outages-rank': ({ current }) => rankSites(current),
  'outage-compensate': ({ current }, params) => compensateSite(current, params),
  'sites-suggest': ({ current }, params) => suggestPlaces(current, params),
  'diagnosis-run': ({ current }, params) => diagnosePlan(current, params),
  'evidence-cancel': (session, { kind }) => session.cancel(kind),

  'base-map-choose': (session, choice) => session.chooseBaseMap(choice),
  'tile-get': ({ baseMaps }, { z, x, y }) => baseMaps.tile(z, x, y),

  'run-check': ({ current }, settings) =>
    current.workers.ask('preflight', { network: evaluable(current.divided()), settings }),
  'run-repeat': ({ current }, { id }) => current.runs.repeat(id),
  'run-start': ({ current }, settings) => current.runs.start(settings),
  'run-pause': ({ current }) => current.runs.steer('pause'),
  'run-resume': ({ current }) => current.runs.steer('resume'),
  'run-stop': ({ current }) => current.runs.steer('stop'),
  'run-get': ({ current }, { id }) => current.runs.get(id),
  'run-appraise': ({ current }, params) => appraiseRun(current, params),
  'run-apply': ({ current }, { id, without }) => {
    current.edited(current.project.applyRun(id, without));
    current.runs.announce();
  },
  'run-discard': ({ current }, { id }) => current.runs.discard(id),
};
