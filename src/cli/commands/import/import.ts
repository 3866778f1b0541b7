import { prepareImport, prepareUsers } from '../../../exchange/import/importer.ts';
import { noSuchColumn } from '../../../exchange/import/table/column-mapping.ts';
import { conditionColumn } from '../../../exchange/import/table/row-filter.ts';
import { inEveryPlan, settingRadio } from '../../../network/assumption-changes.ts';
import type { RequestedChange } from '../../../network/changes.ts';
import { emptyNetwork } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { activePlan, applyToPlanSet, baselinePlan, newPlanSet } from '../../../network/plan-set.ts';
import type { PlanSet } from '../../../network/schema.ts';
import { defaultImportOptions, type ImportKind, type ImportOptions } from '../../../schemas/import-options.ts';
import { type Target, targetsOf, type Unit } from '../../../schemas/import-targets.ts';
import { isProjectPath, nameFromPath, openDocument } from '../../../store/open-document.ts';
import { Project } from '../../../store/project.ts';
import { readSources } from '../../../store/read-import.ts';
import { isSameFile } from '../../../system/files.ts';
import { projectAt, requireOutput, writeOutput } from '../../output-file.ts';
import { tellImport } from './messages.ts';

export type Flags = Partial<Omit<ImportOptions, 'kind' | 'columns' | 'units'>> & {
  out: string;
  shadowing?: number;
  cells?: string;
  traffic?: string;
  antenna?: string[];
  column?: [Target, string][];
  unit?: [Target, Unit][];
};

/** Nothing is written unless every file can be imported. */
export async function importFiles(
  input: string | undefined,
  { out, cells, traffic, antenna = [], column = [], unit = [], shadowing, ...flags }: Flags,
): Promise<void> {
  const all: [ImportKind, string[]][] = [
    ['antennas', antenna],
    ['cells', cells === undefined ? [] : [cells]],
    ['traffic', traffic === undefined ? [] : [traffic]],
  ];
  const jobs = all.filter(([, files]) => files.length > 0);
  const { users = null, where = [] } = flags;
  if (jobs.length === 0 && users === null && (input === undefined || shadowing === undefined))
    throw new InputError('There is nothing to import. Give --cells, --traffic, --antenna or --users.');
  const output = requireOutput(out);
  if (jobs.some(([, files]) => files.some((file) => isSameFile(file, out))))
    throw new InputError(`Cannot write ${out}.\nIt is a file to import. Choose another name.`);

  const source = input === undefined ? undefined : openDocument(input);
  const { network, baseline } = source ?? { network: emptyNetwork(nameFromPath(out)), baseline: undefined };
  let planSet: PlanSet =
    source instanceof Project
      ? source.planSet
      : newPlanSet(network, baseline === network && !flags.planOnly ? undefined : baseline);
  const changes: RequestedChange[] = [];
  const make = (more: RequestedChange[]): void => {
    planSet = applyToPlanSet(planSet, more).planSet;
    changes.push(...more);
  };
  if (shadowing !== undefined) {
    const revise = settingRadio({ shadowingDb: shadowing });
    make(flags.planOnly ? revise(network) : inEveryPlan(planSet, revise));
  }

  // With two tables, a condition or a column is for whichever has its header.
  const isShared = cells !== undefined && traffic !== undefined;
  const headers: string[] = [];
  for (const [kind, files] of jobs) {
    const base = { ...defaultImportOptions, ...flags, kind, users: kind === 'traffic' ? users : null };
    const isWanted = (target: Target): boolean => !isShared || targetsOf(kind).includes(target);
    const optionsFor = (own: string[]): ImportOptions => {
      const isOwn = (header: string): boolean => !isShared || header === '' || conditionColumn(own, header) >= 0;
      headers.push(...own);
      return {
        ...base,
        where: where.filter(([header]) => isOwn(header)),
        columns: Object.fromEntries(column.filter(([target, header]) => isWanted(target) && isOwn(header))),
        units: Object.fromEntries(unit.filter(([target]) => isWanted(target))),
      };
    };
    make(tellImport(files.join(', '), await prepareImport(readSources(files), base, planSet, optionsFor)));
  }
  const stray = [...where.map(([header]) => header), ...column.map(([, header]) => header)].find(
    (header) => header !== '' && conditionColumn(headers, header) < 0,
  );
  if (isShared && stray !== undefined) throw noSuchColumn(headers, stray);
  if (traffic === undefined && users !== null)
    make(tellImport('--users', await prepareUsers(users, { ...defaultImportOptions, ...flags }, planSet)));
  if (activePlan(planSet).network.traffic.length === 0)
    console.error(
      'note: There is no traffic yet. Add --traffic FILE, or --users N to spread users evenly over the network’s area.',
    );

  if (source instanceof Project && isProjectPath(out)) {
    const project = projectAt(output, source);
    project.edit({ label: 'import', changes });
    project.close();
  } else writeOutput({ network: activePlan(planSet).network, baseline: baselinePlan(planSet).network }, output);
}
