import { emptyNetwork } from '../network/defaults.ts';
import { find } from '../network/edits.ts';
import { exampleNetwork } from '../network/example.ts';
import { evaluable } from '../network/validation.ts';
import type { Params, Reply, RequestName } from '../protocol/messages.ts';
import { nameFromPath } from '../store/input-files.ts';
import { listFolder } from './folder-listing.ts';
import type { Desk } from './session.ts';

export type Handlers = {
  [Name in RequestName]: (desk: Desk, params: Params<Name>) => Reply<Name> | Promise<Reply<Name>>;
};

/** Requests that leave the plans as they are, and take a while. Each starts in its turn, but those after it don't wait for it. */
export const slowReads: ReadonlySet<RequestName> = new Set([
  'plan-evaluate',
  'rollout-plan',
  'run-check',
  'tile-get',
  'import-preview',
  'project-export',
  'check-run',
  'seeds-run',
  'exact-run',
]);

export const handlers: Handlers = {
  'session-announce': (desk) => desk.announce(),
  'folder-list': (_, { path }) => listFolder(path),
  'projects-folder-ensure': (desk) => desk.ensureProjectsFolder(),
  'example-open': (desk) => {
    const network = exampleNetwork();
    return desk.adopt({ network, baseline: network });
  },

  'project-create': (desk, { path }) => desk.create(path, emptyNetwork(nameFromPath(path))),
  'project-start': (desk, { path }) => desk.startEmpty(nameFromPath(path.replace(/\.gz$/i, ''))),
  'project-abandon': (desk) => desk.abandonEmpty(),
  'project-open': (desk, { path }) => desk.open(path),
  'project-close': (desk) => desk.close(),
  'project-save-as': (desk, { path }) => desk.saveAs(path),

  'project-export': (desk, params) =>
    desk.workspace.transfers.export({ ...params, path: desk.target(params.path) }, desk.printPdf),
  'export-cancel': (desk) => desk.cancel('export'),
  'upload-clear': ({ uploads }) => uploads.clear(),
  'upload-append': ({ uploads }, { index, name, base64 }) => uploads.append(index, name, base64),
  'import-preview': ({ workspace }, params) => workspace.transfers.preview(params),
  'import-apply': ({ workspace }) => workspace.edited(workspace.transfers.applyPreview()),
  'import-cancel': ({ workspace }) => workspace.transfers.dropPreview(),

  'project-edit': ({ workspace }, edit) => {
    workspace.project.edit(edit);
    workspace.edited(edit.changes);
  },
  'project-undo': ({ workspace }) => workspace.step('undo'),
  'project-redo': ({ workspace }) => workspace.step('redo'),

  'gesture-cancel': ({ workspace }, { gesture }) => workspace.edited(workspace.project.cancelGesture(gesture)),
  'plan-switch': ({ workspace }, { id }) => workspace.edited(workspace.project.switchTo(id)),
  'plan-evaluate': ({ workspace }, { id }) =>
    workspace.analyst.ask('evaluation', evaluable(find(workspace.project.portfolio.plans, id).network)),
  'rollout-plan': ({ workspace }, settings) => workspace.planRollout(settings),
  'rollout-cancel': (desk) => desk.cancel('rollout'),

  'check-run': ({ workspace }, params) => workspace.evidence.check(params),
  'check-get': ({ workspace }, { id }) => workspace.evidence.storedCheck(id),
  'verdict-get': ({ workspace }, { id }) => workspace.verdicts.get(id),
  'verdict-start': ({ workspace }, { id, settings }) => workspace.verdicts.start(id, settings),
  'verdict-cancel': ({ workspace }, { id }) => workspace.verdicts.cancel(id),
  'seeds-run': ({ workspace }, params) => workspace.evidence.seeds(params),
  'exact-run': ({ workspace }, params) => workspace.evidence.exact(params),
  'evidence-cancel': (desk, { kind }) => desk.cancel(kind),

  'base-map-choose': (desk, choice) => desk.chooseBaseMap(choice),
  'tile-get': ({ baseMaps }, { z, x, y }) => baseMaps.tile(z, x, y),

  'run-check': ({ workspace }, settings) =>
    workspace.analyst.ask('preflight', { network: evaluable(workspace.project.network), settings }),
  'run-repeat': ({ workspace }, { id }) => workspace.runs.repeat(id),
  'run-start': ({ workspace }, settings) => workspace.runs.start(settings),
  'run-pause': ({ workspace }) => workspace.runs.steer('pause'),
  'run-resume': ({ workspace }) => workspace.runs.steer('resume'),
  'run-stop': ({ workspace }) => workspace.runs.steer('stop'),
  'run-get': ({ workspace }, { id }) => workspace.runs.get(id),
  'run-apply': ({ workspace }, { id }) => {
    workspace.edited(workspace.project.applyRun(id));
    workspace.runs.announce();
  },
  'run-discard': ({ workspace }, { id }) => {
    workspace.project.runs.decide(id, 'discarded');
    workspace.verdicts.cancel(id);
    workspace.runs.announce();
  },
};
