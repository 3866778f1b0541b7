import { create } from 'zustand';
import { exampleCentre } from '../../src/example/town.ts';
import type { Position } from '../../src/network/geo.ts';
import type { PlanPair } from '../../src/network/plan.ts';
import type { Network, PlanSet } from '../../src/network/schema.ts';
import type { SiteKind } from '../../src/network/sites.ts';
import type { Overlay } from '../../src/paint/map-layers.ts';
import type { BaseMap } from '../../src/protocol/base-map.ts';
import type { FileQuestion } from '../../src/protocol/desktop.ts';
import type { AnalysisKind, Events } from '../../src/protocol/messages.ts';
import type { ProjectView, RecentProject, ReviewedRun, Verdict } from '../../src/protocol/views.ts';
import type { Calibration } from '../../src/schemas/calibration.ts';
import type { CheckSettings } from '../../src/schemas/check.ts';
import type { SeedSpread } from '../../src/schemas/convergence.ts';
import type { Diagnosis, NetworkFinding } from '../../src/schemas/diagnosis.ts';
import type { Finding, Reason, RolloutStep, TimedResult } from '../../src/schemas/run.ts';
import { defaultSettings, type Settings } from '../../src/schemas/run-settings.ts';
import {
  type Compensation,
  type Outage,
  type OutageRanking,
  type Suggestions,
  usualSuggestionCount,
} from '../../src/schemas/site-questions.ts';
import type { ExportChoice } from '../exchange/export/choices.ts';
import type { Measure } from '../map/layers/sector-colouring.ts';

export type Tool = 'select' | 'box' | 'polygon' | 'probe' | SiteKind | 'area' | 'hot-spot';
export type Selection =
  | { kind: 'site'; id: number; cellId: number | null }
  | { kind: 'cells'; ids: number[] }
  | { kind: 'traffic'; id: number }
  /** Its link budget is of the best server, unless it names another cell. */
  | { kind: 'probe'; position: Position; cellId?: number };
export type DrawerTab =
  'cells' | 'diagnosis' | 'changes' | 'compare' | 'rollout' | 'charts' | 'seeds' | 'check' | 'runs';
export type DiagnosisView = 'findings' | 'outages' | 'new-sites';

export interface ShownProject extends Omit<ProjectView, 'portfolio'> {
  planSet: PlanSet;
  /** That of the active plan. */
  network: Network;
}

/** An order of changes, which holds for as long as both networks do. */
export interface PlannedRollout extends PlanPair {
  settings: Settings;
  steps: RolloutStep[];
  /** How many of them the slider keeps. */
  count: number;
}

/** A fit, which holds for as long as the plans stay as they are. */
export interface CalibrationOutcome {
  planSet: PlanSet;
  /** Or why there is none. */
  fit: Calibration | string;
  /** The suspects whose corrections are ticked. */
  corrected: string[];
}

/** An answer, or why there is none. It holds for as long as the plan's network stays as it is. */
export interface Answered<Answer> {
  network: Network;
  answer: Answer | string;
}

/** An ended run, as the window shows it: its `result` and `resultFingerprint` are those of the ticked changes. */
export interface Review extends ReviewedRun {
  /** Set while any change is unticked: their cells, and the run's own result and reasons. */
  unticked?: { ids: number[]; whole: TimedResult; reasons: Review['reasons'] };
  /** Set from a tick until the figures have followed it. A text says why they can't. */
  pending?: true | string;
  /** Those of the ticked changes once they are known, or why they aren't. */
  reasons?: Reason[] | string;
  /** Applying it has been undone, so the map shows the plan without it. */
  isUndone?: boolean;
}

/** The latest diagnosis that was asked for. */
export interface DiagnosisOutcome {
  /** Tells the plan that it is of from any other. */
  planKey: string;
  status: 'working' | 'done' | 'stopped';
  /** Unless it is done, that of an earlier plan, if any. */
  latest: Diagnosis | null;
}

export interface Notice {
  kind: 'error' | 'caution' | 'done';
  text: string;
  /** Whether its cause is still there, where that can be told. */
  holds?: () => boolean;
}

/** What starts afresh with each project. */
interface ProjectScope {
  tool: Tool;
  selection: Selection | null;
  /** Where the probe's profile starts, while it shows one. */
  profiledMast: Position | null;
  panel: 'inspect' | 'optimize';
  drawer: DrawerTab | null;
  diagnosisView: DiagnosisView;
  diagnosis: DiagnosisOutcome | null;
  chosenFinding: NetworkFinding | null;
  /** What the inspector shows of a cell. */
  cellView: 'settings' | 'story' | 'neighbours';
  measure: Measure;
  /** The ended run that the window shows. */
  review: Review | null;
  /** The latest news of a run's check. */
  verdict: Verdict | null;
  /** For the next run. */
  settings: Settings;
  overlay: Overlay;
  /** Set while the check before a run is under way, and then to what it found. */
  checking: boolean;
  preflight: { findings: Finding[]; settings: Settings } | null;
  /** The plan that Compare and Check start from, if not the baseline. */
  compareWithId: number | null;
  /** The plan in which the user wants assumptions to change alone. */
  whatIfPlanId: number | null;
  /** The one carrier that the window shows, or null for all. See `shownCarrier`. */
  carrierName: string | null;
  rollout: PlannedRollout | null;
  rolloutProgress: number | null;
  /** What the map should bring into view: a place, or all of several. */
  focus: Position | Position[] | null;
  dialog:
    | 'coordinates'
    | 'hexagons'
    | 'rename-plan'
    | 'base-map'
    | 'export'
    | 'cooling'
    | 'exact'
    | 'calibration'
    | null;
  /** The files that the import dialog is open for. None means even traffic. */
  importing: string[] | null;
  importProgress: Events['import-progressed'] | null;
  exportProgress: Events['export-progressed'] | null;
  /** How far each analysis has got, while it is under way. */
  working: Partial<Record<AnalysisKind, number>>;
  /** Only those that the user has set, since the defaults follow the network. */
  checkSettings: Partial<CheckSettings>;
  seeds: (SeedSpread & { runId: number; fingerprint: string }) | null;
  calibration: CalibrationOutcome | null;
  outageRanking: Answered<OutageRanking> | null;
  /** The site whose outage is on show instead of the ranking. */
  failedSiteId: number | null;
  outage: Answered<Outage> | null;
  suggestions: Answered<Suggestions> | null;
  /** For the next compensation or suggestions. `path` is a table of candidates. */
  siteOptions: { tilt: boolean; count: number; path: string | null };
  /** What the export dialog is open for, if not the plan. */
  exportedCompensation: Compensation | null;
  /** The ground's data by id: on its way, here, or the reason why it can't be read. */
  blobs: ReadonlyMap<string, Promise<Uint8Array> | Uint8Array | string>;
}

export interface AppState extends ProjectScope {
  connection: 'connecting' | 'connected' | 'lost';
  baseMap: BaseMap | null;
  recent: RecentProject[];
  project: ShownProject | null;
  /** Until the user chooses, sectors are small over a layer that they would hide. */
  shows: { values: boolean; small: boolean | null; hills: boolean };
  /** Where the map last was, and so where an empty project starts. */
  mapCentre: Position;
  exportFormat: ExportChoice;
  notice: Notice | null;
  isHelpOpen: boolean;
  fileQuestion: (FileQuestion & { answer: (paths: string[]) => void }) | null;
}

export const freshScope: ProjectScope = {
  tool: 'select',
  selection: null,
  profiledMast: null,
  panel: 'inspect',
  drawer: null,
  diagnosisView: 'findings',
  diagnosis: null,
  chosenFinding: null,
  cellView: 'settings',
  measure: 'power',
  review: null,
  verdict: null,
  settings: defaultSettings,
  focus: null,
  overlay: 'traffic',
  checking: false,
  preflight: null,
  compareWithId: null,
  whatIfPlanId: null,
  carrierName: null,
  rollout: null,
  rolloutProgress: null,
  dialog: null,
  importing: null,
  importProgress: null,
  exportProgress: null,
  working: {},
  checkSettings: {},
  seeds: null,
  calibration: null,
  outageRanking: null,
  failedSiteId: null,
  outage: null,
  suggestions: null,
  siteOptions: { tilt: true, count: usualSuggestionCount, path: null },
  exportedCompensation: null,
  blobs: new Map(),
};

export const useApp = create<AppState>(() => ({
  ...freshScope,
  connection: 'connecting',
  baseMap: null,
  recent: [],
  project: null,
  shows: { values: true, small: null, hills: true },
  mapCentre: exampleCentre,
  exportFormat: 'csv',
  notice: null,
  isHelpOpen: false,
  fileQuestion: null,
}));

export const { getState, setState } = useApp;

/** Reads from the open project. Only the workbench's components may, as they exist only while there is one. */
export function useProject<Value>(read: (project: ShownProject) => Value): Value {
  return useApp(({ project }) => {
    if (project === null) throw new Error('No project is open.');
    return read(project);
  });
}
