import { nextId } from '../../../src/network/queries.ts';
import { compensationChanges } from '../../../src/network/site-plans.ts';
import { isVendorFormat } from '../../../src/schemas/export-options.ts';
import type { Outage } from '../../../src/schemas/site-questions.ts';
import { edit, showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { select } from '../../state/selection.ts';
import { type Answered, type AppState, getState, setState } from '../../state/store.ts';
import { cancel } from '../Progress.tsx';
import { askAboutPlan } from '../retuning/answers.ts';

export function rankOutages(): Promise<void> {
  return askAboutPlan(
    'outages',
    () => backend.send('outages-rank', {}),
    (outageRanking) => setState({ outageRanking }),
  );
}

export function outageIn({ outage }: AppState): Answered<Outage> | null {
  return outage;
}

export async function compensate(): Promise<void> {
  const { failedSiteId: id, siteOptions } = getState();
  if (id === null) return;
  await askAboutPlan(
    'compensation',
    () => backend.send('outage-compensate', { id, tilt: siteOptions.tilt }),
    (outage) => setState({ outage }),
  );
}

export async function showOutage(id: number): Promise<void> {
  const focus = getState().project?.network.sites.find((site) => site.id === id) ?? null;
  select({ kind: 'site', id, cellId: null });
  setState({ drawer: 'diagnosis', diagnosisView: 'outages', failedSiteId: id, outage: null, focus });
  await compensate();
}

export function showRanking(): void {
  cancel('compensation');
  setState({ failedSiteId: null });
}

export function exportCompensation({ site, compensation }: Outage): void {
  const plan = compensation.changes.map(({ id, cpichDbm, tiltDeg }) => ({ id, cpichDbm, tiltDeg }));
  setState(({ exportFormat }) => ({
    dialog: 'export',
    exportedCompensation: { siteId: site.id, plan },
    exportFormat: isVendorFormat(exportFormat) ? exportFormat : '3gpp',
  }));
}

export async function keepCompensation({ site, compensation }: Outage): Promise<void> {
  let outageId = 0;
  await edit(`compensate for ${site.name}`, (_, planSet) => {
    outageId = nextId(planSet.plans);
    return compensationChanges(planSet, site.id, compensation.changes, false);
  });
  setState({ drawer: 'compare', compareWithId: outageId, failedSiteId: null });
  showDone(`There are two new plans: ${site.name} off, and the same with its neighbours retuned.`);
}
