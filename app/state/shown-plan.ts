import { useMemo } from 'react';
import { carrierOf } from '../../src/network/carriers.ts';
import { tidy } from '../../src/network/defaults.ts';
import { cellsById, isTurned, withPlan } from '../../src/network/plan.ts';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { allCells, type SitedCell } from '../../src/network/queries.ts';
import type { Cell, NamedPlan, Network, Plan, Tuning } from '../../src/network/schema.ts';
import { changedCellCount } from '../../src/optimize/run/result-wording.ts';
import type { Verdict } from '../../src/protocol/views.ts';
import type { CellSpread } from '../../src/schemas/convergence.ts';
import type { CellResult } from '../../src/schemas/figures.ts';
import type { TimedResult } from '../../src/schemas/run.ts';
import { shownCarrier } from './shown-carrier.ts';
import { type AppState, type Review, useApp, useProject } from './store.ts';

// The window shows one plan at a time: that of the run under way, else a result that awaits a
// decision, else the project's own.

export interface ShownCell extends SitedCell, Tuning {
  /** What changes are measured from: the baseline or, in a run, its start. */
  old: Tuning;
  changeDb: number;
  /** Unknown during a run, and for a cell that is switched off. */
  loads: CellResult | undefined;
  /** Once a run has been repeated over several seeds. */
  spread: CellSpread | undefined;
}

/** The reviewed run's result, if it changes anything and was made for the network as it is now. */
export function proposalOf({ review, project }: AppState): TimedResult | null {
  if (!review?.result || project?.activeRun !== null || review.fingerprint !== project.fingerprint) return null;
  if (review.isUndone) return null;
  // An applied result still fits the baseline that it came from, but is no longer a proposal.
  if (project.runs.find(({ id }) => id === review.id)?.decision === 'applied') return null;
  return review.unticked !== undefined || changedCellCount(review.result) > 0 ? review.result : null;
}

/** Whether a check is of the reviewed run's ticked changes. */
export function isOfReview({ runId, without = [] }: Verdict, review: Review | null): boolean {
  return review?.id === runId && `${review.unticked?.ids ?? []}` === `${without}`;
}

/** Whether an edit or a tick has outdated the loads and figures on show. */
export function isStale(state: AppState): boolean {
  if (proposalOf(state) !== null) return state.review?.pending !== undefined;
  return state.project?.assessment?.revision !== state.project?.revision;
}

export function areSeedsOutdated({ seeds, project }: AppState): boolean {
  return seeds !== null && seeds.fingerprint !== project?.fingerprint;
}

/** What changes are measured from: the baseline or, while Compare or Check is open, the plan chosen there. */
export function referencePlanOf({ project, drawer, compareWithId }: AppState): NamedPlan | undefined {
  if (project === null) return undefined;
  return (
    project.planSet.plans.find(({ id }) => (drawer === 'compare' || drawer === 'check') && id === compareWithId) ??
    baselinePlan(project.planSet)
  );
}

/** Whether a run is under way that started from the active plan as it is now. */
export function isRunOnThisPlan({ project }: AppState): boolean {
  return (
    project?.runs.some((run) => run.id === project.activeRun?.id && run.fingerprint === project.fingerprint) ?? false
  );
}

/** The powers, tilts and azimuths of the run under way or on review, if any. */
function runPlanOf(state: AppState): Plan | undefined {
  return isRunOnThisPlan(state) ? state.project?.activeRun?.progress?.plan : proposalOf(state)?.plan;
}

/** The network that the plan on show is measured from. In a run, that is where it started. */
export function referenceNetworkOf(state: AppState): Network | undefined {
  return runPlanOf(state) === undefined ? referencePlanOf(state)?.network : state.project?.network;
}

/** The same, in words that fit into a sentence. */
export function referenceNameOf(state: AppState): string {
  return runPlanOf(state) === undefined ? `“${referencePlanOf(state)?.name}”` : 'the run’s start';
}

export function useShownNetwork(): Network {
  const network = useProject((project) => project.network);
  const plan = useApp(runPlanOf);
  return useMemo(() => {
    // Cells may have been deleted since a run started.
    const cells = plan && cellsById(network);
    return plan === undefined
      ? network
      : withPlan(
          network,
          plan.filter(({ id }) => cells?.has(id)),
        );
  }, [network, plan]);
}

/** The network, with any antennas turned as the plan on show has them. It stays the same object while they do. */
export function useTurnedNetwork(): Network {
  const network = useProject((project) => project.network);
  const plan = useApp(runPlanOf);
  const cells = useMemo(() => cellsById(network), [network]);
  const turns = plan?.filter((tuning) => isTurned(tuning, cells.get(tuning.id) ?? tuning)) ?? [];
  const key = turns.map(({ id, azimuthDeg }) => `${id} ${azimuthDeg}`).join();
  return useMemo(() => (turns.length === 0 ? network : withPlan(network, turns)), [network, key]);
}

/** Tells the cells of the carrier on show from the rest. */
export function shownCellTest(state: AppState): (cell: Cell) => boolean {
  const [carrier, network] = [shownCarrier(state), state.project?.network];
  return (cell: Cell): boolean => carrier === null || network === undefined || carrierOf(network, cell) === carrier;
}

/** The active plan's own loads, by cell id. */
export function useLoads(): Map<number, CellResult> {
  const figures = useProject((project) => project.assessment?.figures);
  return useMemo(() => new Map(figures?.cellIds.map((id, index) => [id, figures.present.cells[index]])), [figures]);
}

export function useShownLoads(): Map<number, CellResult> {
  const own = useLoads();
  const inRun = useApp((state) => runPlanOf(state) !== undefined);
  const proposal = useApp(proposalOf);
  return useMemo(
    () => (inRun ? new Map(proposal?.plan.map(({ id }, index) => [id, proposal.after.cells[index]])) : own),
    [inRun, proposal, own],
  );
}

export function useShownCells(): ShownCell[] {
  const network = useProject((project) => project.network);
  const reference = useApp(referenceNetworkOf) ?? network;
  const plan = useApp(runPlanOf);
  const loads = useShownLoads();
  const seeds = useApp((state) => state.seeds);
  const olds = useMemo(() => cellsById(reference), [reference]);

  return useMemo(() => {
    const spreads = new Map(seeds?.cells.map((spread) => [spread.id, spread]));
    const planned = new Map(plan?.map((tuning) => [tuning.id, tuning]));
    return allCells(network).map(({ site, cell }) => {
      const { cpichDbm, tiltDeg, azimuthDeg = cell.azimuthDeg } = planned.get(cell.id) ?? cell;
      const old = olds.get(cell.id) ?? cell;
      return {
        site,
        cell,
        cpichDbm,
        tiltDeg,
        azimuthDeg,
        old,
        changeDb: tidy(cpichDbm - old.cpichDbm),
        loads: loads.get(cell.id),
        spread: spreads.get(cell.id),
      };
    });
  }, [network, olds, plan, loads, seeds]);
}
