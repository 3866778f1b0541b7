import { bearingsFrom, distanceM, type Position, toVector } from '../../network/geo.ts';
import type { Site } from '../../network/schema.ts';
import { counted, formatCount, formatLoad } from '../../network/wording.ts';
import type { CellStory, FindingKind, Interferer, NetworkFinding } from '../../schemas/diagnosis.ts';

export const findingLabels: Record<FindingKind, string> = {
  overload: 'Overload',
  overshoot: 'Overshoot',
  pollution: 'Pilot pollution',
  hole: 'Coverage hole',
  'code-clash': 'Code clash',
  idle: 'Idle cell',
};

export const noFindingsWords =
  'Nothing stands out: no overload, overshoot, pilot pollution, coverage hole, code clash or idle cell.';

export const noNeighboursWords = 'No user is in soft handover with it, so it has no neighbours.';

const compass = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

export function formatDistance(metres: number): string {
  return metres < 995 ? `${10 * Math.round(metres / 10)} m` : `${(metres / 1000).toFixed(1)} km`;
}

export function formatLoadShift(load: number): string {
  return (Math.abs(load) < 0.005 ? '' : load < 0 ? '−' : '+') + formatLoad(Math.abs(load));
}

export function whereWords(place: Position, site: Site): string {
  const metres = distanceM(site, place);
  const point = (Math.round(bearingsFrom(site)(toVector(place)) / 45) + 8) % 8;
  return metres < 50 ? `at ${site.name}` : `about ${formatDistance(metres)} ${compass[point]} of ${site.name}`;
}

/** As in "7 findings: overload 5, idle cell 2." */
export function findingsSummary(findings: NetworkFinding[]): string {
  const counts = Object.entries(findingLabels).flatMap(([kind, label]) => {
    const { length } = findings.filter((finding) => finding.kind === kind);
    return length === 0 ? [] : `${label.toLowerCase()} ${formatCount(length)}`;
  });
  return findings.length === 0 ? noFindingsWords : `${counted(findings.length, 'finding')}: ${counts.join(', ')}.`;
}

export function usersWords({ users, distances, handoverUsers, blocked }: CellStory): string {
  const own =
    distances === null
      ? 'It is nobody’s best server.'
      : `It is the best server of ${counted(users, 'user')}: half within ${formatDistance(distances.medianM)}, and nine in ten within ${formatDistance(distances.farM)}.`;
  const visitors = handoverUsers < 0.05 ? '' : ` It is in the active set of ${formatCount(handoverUsers)} more.`;
  return own + visitors + (distances === null || blocked < 0.005 ? '' : ` It turns away ${formatLoad(blocked)}.`);
}

export interface PowerLine {
  label: string;
  help: string;
  watts: number;
  /** Of the cell's maximum. */
  load: number;
  role: 'part' | 'sum' | 'correction';
}

/** The parts of the downlink load and their sum, and then what soft handover makes of it. */
export function powerLines({ power, downlinkLoad }: CellStory): PowerLine[] {
  const totalW = downlinkLoad * power.maxW;
  const lines: [PowerLine['role'], string, number, string][] = [
    ['part', 'Pilot', power.pilotW, 'The CPICH.'],
    ['part', 'Common channels', power.commonW, 'Broadcast, paging and access, which follow the pilot.'],
    ['part', 'Own users', power.ownUsersW, 'Dedicated channels, as if it served each of its users alone.'],
    ['part', 'HSDPA', power.hsdpaW, 'The shared channel’s power, times the share of the time that its users ask for.'],
    ['sum', 'Downlink load', totalW, 'What its users ask for, which can be more than it has.'],
    ['correction', 'Handover legs', power.handoverLegsW, 'Its links to the users of other cells.'],
    ['correction', 'Spared by others’ legs', -power.handoverSavingW, 'Its own users in handover need less from it.'],
    [
      'sum',
      'With soft handover',
      totalW + power.handoverLegsW - power.handoverSavingW,
      'The load leaves out handover legs. Blocking and capacity count them.',
    ],
  ];
  return lines
    .filter(([, label]) => label !== 'HSDPA' || power.hsdpaW > 0)
    .map(([role, label, watts, help]) => ({ role, label, help, watts, load: watts / power.maxW }));
}

/** A line's power and its share of the maximum. */
export function powerTexts({ role, watts, load }: PowerLine): [string, string] {
  const sign = role !== 'correction' || Math.abs(watts) < 0.05 ? '' : watts < 0 ? '−' : '+';
  return [`${sign}${Math.abs(watts).toFixed(1)} W`, (role === 'correction' ? formatLoadShift : formatLoad)(load)];
}

export function downlinkWords({ downlink, distances }: CellStory): string | undefined {
  if (distances === null) return undefined;
  return `Of what its users must overcome, ${formatLoad(downlink.otherCells)} is other cells, ${formatLoad(downlink.ownCell)} its own signal and ${formatLoad(downlink.noise)} noise.`;
}

export function uplinkWords({ uplink, uplinkLoad }: CellStory): string {
  const othersShare = uplink.othersLoad / uplinkLoad || 0;
  return `Of its uplink load of ${formatLoad(uplinkLoad)}, the users of other cells make ${formatLoad(othersShare)}.`;
}

export function interfererWords(interferers: Interferer[]): string {
  return interferers.map(({ name, share }) => `${name} ${formatLoad(share)}`).join(', ');
}
