import { useMemo } from 'react';
import { tidy } from '../../src/network/defaults.ts';
import { baselineOf, type Tuning } from '../../src/network/plan.ts';
import { allCells, type SitedCell } from '../../src/network/queries.ts';
import type { TimedResult } from '../../src/optimize/runner.ts';
import { changedCellCount } from '../../src/optimize/wording.ts';
import type { CellResult } from '../../src/radio/evaluate.ts';
import { type AppState, useApp, useProject } from './store.ts';

// The window shows one plan at a time: that of the run under way, else a result that awaits a
// decision, else the project's own.

export interface ShownCell extends SitedCell, Tuning {
  /** What changes are measured from: the baseline or, in a run, its start. */
  old: Tuning;
  changeDb: number;
  /** Unknown during a run, and for a cell that is switched off. */
  loads: CellResult | undefined;
}

/** The reviewed run's result, if it changes anything and was made for the network as it is now. */
export function proposalOf({ review, project }: AppState): TimedResult | null {
  if (!review?.result || project?.activeRun !== null || review.fingerprint !== project.fingerprint) return null;
  return changedCellCount(review.result) > 0 ? review.result : null;
}

/** Whether an edit has outdated the loads and figures on show. */
export function isStale(state: AppState): boolean {
  return proposalOf(state) === null && state.project?.assessment?.revision !== state.project?.revision;
}

export function useShownCells(): ShownCell[] {
  const network = useProject((project) => project.network);
  const figures = useProject((project) => project.assessment?.figures);
  const livePlan = useProject((project) => project.activeRun?.progress?.plan);
  const proposal = useApp(proposalOf);

  return useMemo(() => {
    const plan = livePlan ?? proposal?.plan;
    const planned = new Map(plan?.map((tuning) => [tuning.id, tuning]));
    const loads = new Map(
      plan === undefined
        ? figures?.cellIds.map((id, index) => [id, figures.present.cells[index]])
        : proposal?.plan.map(({ id }, index) => [id, proposal.after.cells[index]]),
    );
    return allCells(network).map(({ site, cell }) => {
      const { cpichDbm, tiltDeg } = planned.get(cell.id) ?? cell;
      const old = plan === undefined ? baselineOf(cell) : cell;
      return { site, cell, cpichDbm, tiltDeg, old, changeDb: tidy(cpichDbm - old.cpichDbm), loads: loads.get(cell.id) };
    });
  }, [network, figures, livePlan, proposal]);
}
