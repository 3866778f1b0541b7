import { activePlan, applyToPlanSet } from '../../src/network/plan-set.ts';
import type { SessionView } from '../../src/protocol/views.ts';
import { predatesCapacity } from '../../src/radio/figure-wording.ts';
import type { RunSummary } from '../../src/schemas/run.ts';
import { defaultSettings, type Settings } from '../../src/schemas/run-settings.ts';
import { openOnChanges, reviewRun } from '../optimize/actions.ts';
import { attempt, dropSettledError, showDone } from './actions.ts';
import { blobsInUse } from './blobs.ts';
import { backend } from './connection.ts';
import { isOfReview } from './shown-plan.ts';
import { freshScope, getState, type ShownProject, setState, useApp } from './store.ts';
import { admitTiles } from './tile-policy.ts';

/** Mirrors the backend's events in the store. Nothing else changes the project that the page shows. */
export function followBackend(): void {
  backend.listen('session-changed', (session) => admitTiles(session.baseMap) && enterSession(session));
  backend.listen('project-edited', ({ changes, ...status }) => {
    updateProject(({ planSet }) => ({ ...status, planSet: applyToPlanSet(planSet, changes).planSet }));
    // An error whose cause can't be watched was about the project as it stood.
    const { notice } = getState();
    if (notice?.kind === 'error' && notice.holds === undefined) setState({ notice: null });
    if (changes.some(({ type }) => type === 'ground-update' || type === 'plan-remove'))
      setState((state) => ({ blobs: blobsInUse(state) }));
    // The next new plan can take a deleted one's id.
    if (changes.some((change) => change.type === 'plan-remove' && change.id === getState().whatIfPlanId))
      setState({ whatIfPlanId: null });
  });
  backend.listen('project-assessed', (assessment) => updateProject(() => ({ assessment })));
  backend.listen('runs-changed', (news) => {
    followUndo(news.runs);
    updateProject(() => news);
  });
  backend.listen('run-progressed', (report) =>
    updateProject(({ activeRun }) => {
      const trace = (activeRun?.progress?.trace ?? []).concat(report.trace);
      return { activeRun: activeRun && { ...activeRun, progress: { ...report, trace } } };
    }),
  );
  backend.listen('run-ended', (review) => {
    // Switching panels under someone's fingers would turn their typing into shortcuts.
    const isTyping = document.activeElement?.matches('.side-panel input[type=text]');
    setState(isTyping ? { review } : { review, panel: 'optimize' });
    if (!isTyping) openOnChanges(['charts', null]);
    if (isTyping) showDone(`Run ${review.id} has ended. See it under Run.`);
  });
  backend.listen('verdict-changed', (verdict) =>
    setState(({ review }) => (review === null || isOfReview(verdict, review) ? { verdict } : {})),
  );
  backend.listen('rollout-progressed', (rolloutProgress) => setState({ rolloutProgress }));
  backend.listen('import-progressed', (importProgress) => setState({ importProgress }));
  backend.listen('export-progressed', (exportProgress) => setState({ exportProgress }));
  backend.listen('evidence-progressed', ({ kind, fraction }) =>
    setState(({ working }) => ({ working: working[kind] === undefined ? working : { ...working, [kind]: fraction } })),
  );
  backend.listen('base-map-changed', (baseMap) => admitTiles(baseMap) && setState({ baseMap }));
  useApp.subscribe(dropSettledError);
  attempt(backend.send('session-announce', {}));
}

/** A result whose applying is undone awaits a decision again. If it were previewed, the map would look unchanged. */
function followUndo(runs: RunSummary[]): void {
  const { review, project } = getState();
  if (review === null) return;
  const [was, is] = [project?.runs, runs].map((list) => list?.find(({ id }) => id === review.id)?.decision);
  if (was !== is) setState({ review: { ...review, isUndone: was === 'applied' && is === null } });
}

function enterSession({ project, ...session }: SessionView): void {
  const samePath = project?.path === getState().project?.path;
  const lastRun = project?.runs[0];
  setState({
    ...session,
    project: project && withNetwork({ ...project, planSet: project.portfolio }),
    connection: 'connected',
  });
  document.title = project === null ? 'Pilotplan' : `${project.path.split(/[\\/]/).at(-1)} – Pilotplan`;
  if (samePath) return;

  setState({ ...freshScope, settings: lastRun === undefined ? defaultSettings : nextSettings(lastRun) });
  if (project?.activeRun) setState({ panel: 'optimize', drawer: 'charts' });
  // A result or an interrupted run that was neither applied nor discarded is still waiting for its answer.
  else if (lastRun?.decision === null && lastRun.status !== 'failed' && lastRun.fingerprint === project?.fingerprint)
    attempt(reviewRun(lastRun.id).then(() => openOnChanges([null])));
}

/** A run from a version 1 project kept small gains for want of a choice, which shouldn't carry over. */
function nextSettings({ settings: used, result }: RunSummary): Settings {
  // A run on a few cells may have had a target of its own, to close one hole.
  const settings = used.onlyCellIds === null ? used : { ...used, coverageTarget: null };
  const hadNoChoice = result !== null && predatesCapacity(result.before) && settings.changeCostPercent === 0;
  return hadNoChoice ? { ...settings, skipSmallGains: true } : settings;
}

function updateProject(change: (project: ShownProject) => Partial<ShownProject>): void {
  setState(({ project }) => ({ project: project && withNetwork({ ...project, ...change(project) }) }));
}

function withNetwork(project: Omit<ShownProject, 'network'>): ShownProject {
  return { ...project, network: activePlan(project.planSet).network };
}
