import { newSiteChanges } from '../../../src/network/site-plans.ts';
import { counted } from '../../../src/network/wording.ts';
import type { Suggestion } from '../../../src/schemas/site-questions.ts';
import { chooseFile } from '../../files/actions.ts';
import { edit, showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { select } from '../../state/selection.ts';
import { getState, setState } from '../../state/store.ts';
import { askAboutPlan, setSiteOptions } from '../retuning/answers.ts';

const filter = { name: 'Tables of places', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xls', 'geojson', 'kml', 'kmz'] };

export function suggest(): Promise<void> {
  return askAboutPlan(
    'suggestions',
    () => backend.send('sites-suggest', getState().siteOptions),
    (suggestions) => setState({ suggestions }),
  );
}

export function suggestAmong(path: string | null): Promise<void> {
  setSiteOptions({ path });
  return suggest();
}

export async function chooseCandidates(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Candidates for a new site', name: '', filter });
  if (path !== null) await suggestAmong(path);
}

export async function addToNewPlan({ name, site, changes }: Suggestion): Promise<void> {
  const fromId = getState().project?.planSet.activeId ?? null;
  await edit(`add ${name}`, (_, planSet) => newSiteChanges(planSet, site, changes));
  const added = getState().project?.network.sites.find((own) => own.name === name);
  if (added === undefined) return;
  select({ kind: 'site', id: added.id, cellId: null });
  setState({ drawer: 'compare', compareWithId: fromId, focus: added });
  showDone(`A new plan has ${name} added, and ${counted(changes.length, 'cell')} retuned.`);
}
