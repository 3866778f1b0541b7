import { baselinePlan } from '../../../src/network/plan-set.ts';
import { type ExportOptions, isVendorFormat } from '../../../src/schemas/export-options.ts';
import type { Compensation } from '../../../src/schemas/site-questions.ts';
import { askWhereToSave, projectStem } from '../../files/actions.ts';
import { Hindrance, showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { proposalOf } from '../../state/shown-plan.ts';
import { getState, type PlannedRollout, setState } from '../../state/store.ts';
import { type ExportChoice, exportChoices } from './choices.ts';

export async function startExport(): Promise<void> {
  const state = getState();
  projectStem();
  // The map would show one plan and the file would hold another.
  if (state.project?.activeRun)
    throw new Hindrance('A run is under way. Stop it or let it end, then apply its plan and export.', () =>
      Boolean(getState().project?.activeRun),
    );
  if (proposalOf(state) !== null) {
    setState({ panel: 'optimize' });
    throw new Hindrance(
      'The plan on the map is only a preview. Apply or discard it, then export.',
      () => proposalOf(getState()) !== null,
    );
  }
  setState({ dialog: 'export', exportedCompensation: null });
}

/** `shown` are the notes that the dialog has given, which aren't repeated. */
export async function exportAs(
  format: ExportChoice,
  options: ExportOptions & { compensation?: Compensation },
  shown: string[],
): Promise<void> {
  const { label, extension, suffix } = exportChoices[format];
  const stem = `${projectStem()}${options.compensation ? ' compensation' : ''}${options.layer === undefined ? suffix : ` ${options.layer}`}`;
  const path = await askWhereToSave('Export', stem, { name: label, extensions: [extension] });
  if (path === null) return;
  setState({ exportProgress: { fraction: 0, task: 'Working' } });
  const steps = options.compensation ? undefined : shownRollout()?.steps;
  const [order, holes] = [steps, steps?.filter(({ hasHole }) => hasHole)].map((some) =>
    some?.map(({ cellId }) => cellId),
  );
  const notes = await backend
    .send('project-export', { ...options, path, format, order, holes })
    .finally(() => setState({ exportProgress: null }));
  if (notes === null) return;
  const fresh = notes.filter((note) => !shown.includes(note));
  // A vendor's notes name its files.
  const lines = isVendorFormat(format) ? fresh : [`Exported to ${path}`, ...fresh];
  if (fresh.length === 0) showDone(`Exported to ${path}`);
  else setState({ notice: { kind: 'caution', text: lines.join('\n') } });
}

/** The order under Rollout, if it still holds, so that the file agrees with the window. */
export function shownRollout(): PlannedRollout | undefined {
  const { rollout, project, exportedCompensation } = getState();
  const holds =
    project &&
    !exportedCompensation &&
    rollout?.network === project.network &&
    rollout.baseline === baselinePlan(project.planSet).network;
  return holds ? rollout : undefined;
}
