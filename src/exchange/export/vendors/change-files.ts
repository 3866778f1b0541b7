import { type AssumableKey, isAssumed } from '../../../network/assumed-values.ts';
import { Identity } from '../../../network/cell-identities.ts';
import { cellsById, type PlanPair } from '../../../network/plan.ts';
import { cellDifferences } from '../../../network/plan-differences.ts';
import { allCells } from '../../../network/queries.ts';
import type { ExportOptions, VendorFormat } from '../../../schemas/export-options.ts';
import { antennaChanges, type CrewJob } from './antenna-changes.ts';
import { bulkCm, ericssonBulkCm } from './bulk-cm.ts';
import { type Controller, controllerCalled, controllersOf } from './controllers.ts';
import { requireSureIdentities } from './doubtful-identities.ts';
import { huawei } from './huawei.ts';
import { moshell } from './moshell.ts';
import { nokia } from './nokia.ts';
import { pilotChanges, type Scope } from './pilot-changes.ts';
import { type Rollout, staged } from './stages.ts';
import {
  type Command,
  grouped,
  type KnownCell,
  namesOf,
  pilotsIn,
  tiltsIn,
  type Vendor,
  type Writer,
} from './vendor.ts';
import { writeWorkOrder } from './work-order.ts';

const vendors: Record<VendorFormat, Vendor> = { '3gpp': bulkCm, ericsson: ericssonBulkCm, nokia, huawei, moshell };

/** A plan's changes, addressed and checked but not yet in order. */
export interface Draft extends Scope {
  planPair: PlanPair;
  commands: Command[];
  jobs: CrewJob[];
  notes: string[];
}

export interface ChangeFile {
  /** They go between the chosen name and its extension, as in plan.stage-1.rnc-7.txt. The chosen file has none. */
  tags: string[];
  /** With its dot, if it is not that of the chosen name. */
  extension?: string;
  /** Whom it is for. */
  purpose: string;
  content: string;
  rollback?: string;
}

function scopeOf({ network, baseline }: PlanPair, format: VendorFormat): Scope {
  const olds = cellsById(baseline);
  const cells = allCells(network).map(({ site, cell }) => ({
    site,
    cell,
    old: olds.get(cell.id),
    identity: new Identity(cell),
  }));
  return { vendor: vendors[format], cells, controllers: controllersOf(cells, vendors[format]) };
}

export function isScript(format: VendorFormat): boolean {
  return vendors[format].isScript;
}

export function controllerNames(planPair: PlanPair, format: VendorFormat): string[] {
  return [...new Set(scopeOf(planPair, format).controllers.values())].map(({ name }) => name);
}

/** It is quick, and throws what the format lacks. */
export function draftChanges(planPair: PlanPair, format: VendorFormat, rnc?: string): Draft {
  const whole = scopeOf(planPair, format);
  const scope = { ...whole, only: rnc === undefined ? undefined : controllerCalled(rnc, whole.controllers) };
  const notes: string[] = [];
  const pilots = pilotChanges(scope, notes);
  const { commands: tilts, jobs } = antennaChanges(planPair.network, scope, notes);
  const commands = [...pilots, ...tilts];
  requireSureIdentities(commands, scope.vendor);
  if (commands.length === 0)
    notes.push(
      `${jobs.length > 0 ? 'All changes are in the work order' : 'No pilot or tilt differs from the baseline'}, so the file changes nothing.`,
    );
  notes.push(...assumedNotes(commands, jobs), ...otherChangeNotes(planPair), ...scope.vendor.notesOn(commands));
  return { ...scope, planPair, commands, jobs, notes };
}

function assumedNotes(commands: Command[], jobs: CrewJob[]): string[] {
  const changes: Record<string, [AssumableKey, KnownCell[]]> = {
    pilot: ['cpichDbm', pilotsIn(commands)],
    tilt: ['tiltDeg', [...tiltsIn(commands), ...jobs.filter(({ obstacle }) => obstacle)]],
    azimuth: ['azimuthDeg', jobs.filter(({ turns }) => turns)],
  };
  return Object.entries(changes).flatMap(([noun, [key, changed]]) => {
    const assumed = changed.filter(({ old }) => old && isAssumed(old, key));
    return assumed.length === 0
      ? []
      : `The old ${noun} was only assumed in ${namesOf(assumed)}. Import the live one first, or the rollback will be wrong.`;
  });
}

function otherChangeNotes({ network, baseline }: PlanPair): string[] {
  const isCarried = /^(CPICH power|Tilt|Azimuth|M(in|ax)imum (CPICH|tilt)|Locked|Unlocked|Was) ?/;
  const others = cellDifferences(baseline, network).filter(({ text }) =>
    text.split('; ').some((part) => !isCarried.test(part)),
  );
  if (others.length === 0) return [];
  return [
    `The files hold only pilots, tilts and azimuths, but the plan also changes other settings, in ${namesOf(others)}. ` +
      'Its figures hold only with those changes too, which a CSV export lists.',
  ];
}

/** Who is to run or load a file. */
interface Recipient {
  tags: string[];
  extension?: string;
  purpose: string;
  write: Writer;
  cells: KnownCell[];
}

const wholeSystem = 'the management system';

/** The files of each stage in turn. What the user should know about them is added to the draft's notes. */
export function changeFiles(draft: Draft, rollout: Rollout, options: ExportOptions, now: Date): ChangeFile[] {
  const { planPair, cells, vendor, notes } = draft;
  const staging = staged(planPair, cells, rollout, options, notes);
  const at = ({ cell }: KnownCell): { place: number; stage: number } => staging.get(cell.id) ?? { place: -1, stage: 1 };
  const byStage = <Item extends KnownCell>(items: Item[]): Map<number, Item[]> =>
    grouped(
      [...items].sort((a, b) => at(a).place - at(b).place),
      (item) => at(item).stage,
    );
  const [commands, jobs] = [byStage(draft.commands), byStage(draft.jobs)];
  const stages = [...new Set([1, ...[...staging.values()].map(({ stage }) => stage)])];
  const recipientOf = recipientsOf(draft, options);
  const fileOf = ({ write, cells, ...file }: Recipient, some: Command[]): ChangeFile => ({
    ...file,
    content: write(some, { cells, now, isRollback: false }),
    rollback: write(rolledBack(some), { cells, now, isRollback: true }),
  });

  const files = stages.flatMap((stage) => {
    const byRecipient = grouped(commands.get(stage) ?? [], (each) => recipientOf(each).purpose);
    const own = [...byRecipient.values()].map((some) => fileOf(recipientOf(some[0]), some));
    const crew = jobs.get(stage);
    if (crew)
      own.push({ tags: ['work-order'], extension: '.csv', purpose: 'the mast crew', content: writeWorkOrder(crew) });
    const tag = `stage-${String(stage).padStart(String(stages.length).length, '0')}`;
    return stages.length === 1 ? own : own.map((file) => ({ ...file, tags: [tag, ...file.tags] }));
  });
  const chosen = files.find(({ tags }) => tags.length === 0);
  if (chosen && chosen.purpose !== wholeSystem) notes.push(`The script is for ${chosen.purpose}.`);
  // Unless it has been split, the file that the user named is written even with nothing in it.
  const isSplit = files.some(({ tags }) => /^(stage|rnc)-/.test(tags[0] ?? ''));
  if (chosen || isSplit) return files;
  return [fileOf({ tags: [], purpose: wholeSystem, write: vendor.write, cells }, []), ...files];
}

function recipientsOf(
  { vendor, cells, commands, controllers }: Draft,
  { perRnc }: ExportOptions,
): (command: Command) => Recipient {
  const script = vendor.tilts?.script;
  const controllerOf = ({ cell }: KnownCell): Controller | undefined => controllers.get(cell.id);
  const concerned = new Set(commands.filter(({ kind }) => kind === 'pilot' || !script).map(controllerOf));
  const isSplit = concerned.size > 1 && (vendor.isScript || perRnc);
  const [byController, bySite] = [grouped(cells, controllerOf), grouped(cells, ({ site }) => site)];
  return (command: Command): Recipient => {
    if (command.kind === 'tilt' && command.station && script) {
      const { name, isSite } = command.station;
      const [tag, noun] = isSite ? ['site', 'the base station at site'] : ['nodeb', 'base station'];
      const purpose = `${noun} ${JSON.stringify(name)}`;
      return { ...script, tags: [`${tag}-${name}`], purpose, cells: bySite.get(command.site) ?? [] };
    }
    const name = controllerOf(command)?.name;
    const purpose = name === undefined ? 'the cells with no known RNC' : `RNC ${JSON.stringify(name)}`;
    const own = { write: vendor.write, cells: byController.get(controllerOf(command)) ?? [] };
    if (isSplit) return { ...own, tags: [`rnc-${name ?? 'unknown'}`], purpose };
    return { ...own, tags: [], purpose: vendor.isScript && name !== undefined ? purpose : wholeSystem };
  };
}

/** Last first, so that the network goes back through the states that it came by. */
function rolledBack(commands: Command[]): Command[] {
  return commands.map((command) => ({ ...command, from: command.to, to: command.from })).reverse();
}
