import { create } from 'zustand';
import { exampleCentre } from '../../src/network/example.ts';
import type { Position } from '../../src/network/geo.ts';
import type { SiteKind } from '../../src/network/sites.ts';
import { defaultSettings, type Settings } from '../../src/optimize/settings.ts';
import type { FileQuestion } from '../../src/protocol/desktop.ts';
import type { BaseMap, ProjectView, RecentProject, Run } from '../../src/protocol/views.ts';

export type Tool = 'select' | SiteKind | 'area' | 'hot-spot';
export type Selection = { kind: 'site'; id: number; cellId: number | null } | { kind: 'traffic'; id: number };
export type Measure = 'power' | 'change' | 'tilt' | 'uplink' | 'downlink';
export type DrawerTab = 'cells' | 'changes' | 'charts' | 'runs';

export interface Notice {
  kind: 'error' | 'done';
  text: string;
}

/** What starts afresh with each project. */
interface ProjectScope {
  tool: Tool;
  selection: Selection | null;
  panel: 'inspect' | 'optimize';
  drawer: DrawerTab | null;
  measure: Measure;
  /** The ended run that the window shows. */
  review: Run | null;
  /** For the next run. */
  settings: Settings;
  /** A place that the map should bring into view. */
  focus: Position | null;
  askingCoordinates: boolean;
}

export interface AppState extends ProjectScope {
  connection: 'connecting' | 'connected' | 'lost';
  baseMap: BaseMap | null;
  recent: RecentProject[];
  project: ProjectView | null;
  layers: Record<'traffic' | 'labels' | 'baseMap', boolean>;
  /** Where the map last was, and so where an empty project starts. */
  mapCentre: Position;
  notice: Notice | null;
  fileQuestion: (FileQuestion & { answer: (path: string | null) => void }) | null;
}

export const freshScope: ProjectScope = {
  tool: 'select',
  selection: null,
  panel: 'inspect',
  drawer: null,
  measure: 'power',
  review: null,
  settings: defaultSettings,
  focus: null,
  askingCoordinates: false,
};

export const useApp = create<AppState>(() => ({
  ...freshScope,
  connection: 'connecting',
  baseMap: null,
  recent: [],
  project: null,
  layers: { traffic: true, labels: true, baseMap: true },
  mapCentre: exampleCentre,
  notice: null,
  fileQuestion: null,
}));

export const { getState, setState } = useApp;

/** Reads from the open project. Only the workbench's components may, as they exist only while there is one. */
export function useProject<Value>(read: (project: ProjectView) => Value): Value {
  return useApp(({ project }) => {
    if (project === null) throw new Error('No project is open.');
    return read(project);
  });
}
