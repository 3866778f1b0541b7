import { diagnose } from '../../../analysis/diagnosis/diagnose.ts';
import {
  findingLabels,
  findingsSummary,
  formatDistance,
  formatLoadShift,
  interfererWords,
} from '../../../analysis/diagnosis/wording.ts';
import type { Network } from '../../../network/schema.ts';
import { formatCount, formatLoad } from '../../../network/wording.ts';
import type { Model } from '../../../radio/model.ts';
import type { CellStory, NetworkFinding } from '../../../schemas/diagnosis.ts';
import { type Markup, markup } from '../markup.ts';
import { table } from './tables.ts';

const [findingsListed, cellsListed, othersListed] = [15, 8, 3];

/** What is still wrong under the plan, and the stories of its busiest cells. */
export function diagnosisSections(network: Network, model: Model): Markup {
  const { findings, cells } = diagnose(network, { model });
  const fullness = ({ uplinkLoad, downlinkLoad }: CellStory): number =>
    Math.max(uplinkLoad / network.radio.maxUplinkLoad, downlinkLoad);
  const busiest = [...cells].sort((a, b) => fullness(b) - fullness(a)).slice(0, cellsListed);
  return markup`<h2>Findings</h2>
<p>This is the network under the plan. ${findingsSummary(findings)} ${findings.length > findingsListed && `These ${findingsListed} affect the most users.`}</p>
${findings.length > 0 && findingsTable(findings.slice(0, findingsListed))}
<h3>Where the busiest cells’ power goes</h3>
${powerTable(busiest, model.hsdpa !== null)}
<p><small class="hint">Each part is a share of the cell’s maximum power. The load counts each user on its best server alone; soft handover adds the last column to it.</small></p>
<h3>Their interferers and neighbours</h3>
${othersTable(busiest)}`;
}

function findingsTable(findings: NetworkFinding[]): Markup {
  const rows = findings.map(({ kind, text, advice, users }) => [
    findingLabels[kind],
    markup`${text} <span class="hint">${advice}</span>`,
    users === 0 ? '–' : formatCount(users),
  ]);
  return table(['Kind', 'Finding', 'Users'], rows, [0, 1]);
}

function powerTable(cells: CellStory[], hasHsdpa: boolean): Markup {
  const rows = cells.map(({ name, users, distances, power, downlinkLoad }) => {
    const parts = [power.pilotW, power.commonW, power.ownUsersW, ...(hasHsdpa ? [power.hsdpaW] : [])];
    const handover = (power.handoverLegsW - power.handoverSavingW) / power.maxW;
    return [
      name,
      formatCount(users),
      distances === null ? '–' : formatDistance(distances.farM),
      ...parts.map((watts) => formatLoad(watts / power.maxW)),
      formatLoad(downlinkLoad),
      formatLoadShift(handover),
    ];
  });
  const parts = ['Pilot', 'Common', 'Own users', ...(hasHsdpa ? ['HSDPA'] : [])];
  return table(['Cell', 'Users', '90 % within', ...parts, 'Load', 'Handover'], rows);
}

function othersTable(cells: CellStory[]): Markup {
  const rows = cells.map(({ name, downlink, neighbours }) => [
    name,
    interfererWords(downlink.interferers.slice(0, othersListed)) || '–',
    neighbours
      .slice(0, othersListed)
      .map((neighbour) => `${neighbour.name} (${formatCount(neighbour.users)})`)
      .join(', ') || '–',
  ]);
  return table(['Cell', 'Share of its users’ interference', 'Neighbours (shared users)'], rows, [0, 1, 2]);
}
