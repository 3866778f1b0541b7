import { emptyNetwork } from '../network/defaults.ts';
import { exampleNetwork } from '../network/example.ts';
import type { Params, Reply, RequestName } from '../protocol/messages.ts';
import { exportNetwork, nameFromPath } from '../store/documents.ts';
import { Project } from '../store/project.ts';
import type { Desk } from './desk.ts';
import { listFolder } from './folders.ts';

export type Handlers = {
  [Name in RequestName]: (desk: Desk, params: Params<Name>) => Reply<Name> | Promise<Reply<Name>>;
};

export const handlers: Handlers = {
  'session-announce': (desk) => desk.announce(),
  'folder-list': (_, { path }) => listFolder(path),
  'projects-folder-ensure': (desk) => desk.ensureProjectsFolder(),
  'example-open': (desk) => desk.adopt(exampleNetwork()),

  'project-create': (desk, { path }) =>
    desk.replace(Project.create(desk.target(path), emptyNetwork(nameFromPath(path)))),
  'project-open': (desk, { path }) => desk.open(path),
  'project-close': (desk) => desk.replace(null),
  'project-save-as': async (desk, { path }) => {
    const target = desk.target(path);
    await desk.workspace.runs.close();
    desk.workspace.project.copyTo(target);
    await desk.open(target);
  },
  'project-export': (desk, { path, format }) =>
    exportNetwork(desk.workspace.project.network, format, desk.target(path)),

  'project-edit': ({ workspace }, edit) => {
    workspace.project.edit(edit);
    workspace.edited(edit.changes);
  },
  'project-undo': ({ workspace }) => workspace.step('undo'),
  'project-redo': ({ workspace }) => workspace.step('redo'),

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
    workspace.runs.announce();
  },
};
