import { type PreparedImport, prepareImport, prepareUsers } from '../../exchange/import/importer.ts';
import { noSuchColumn } from '../../exchange/import/table/column-mapping.ts';
import { headersOf } from '../../exchange/import/table/file-to-table.ts';
import { conditionColumn } from '../../exchange/import/table/row-filter.ts';
import type { Unit } from '../../exchange/import/table/units.ts';
import { inEveryPlan, settingRadio } from '../../network/assumptions.ts';
import { emptyNetwork } from '../../network/defaults.ts';
import { InputError } from '../../network/errors.ts';
import {
  activePlan,
  applyToPortfolio,
  baselinePlan,
  newPortfolio,
  type Portfolio,
  type RequestedChange,
} from '../../network/plan-set.ts';
import { defaultImportOptions, type ImportKind, type ImportOptions } from '../../shapes/import-options.ts';
import { cellTargets, type Target, trafficTargets } from '../../shapes/import-targets.ts';
import { readSources } from '../../store/import-files.ts';
import { isProjectPath, nameFromPath, openDocument } from '../../store/input-files.ts';
import { Project } from '../../store/project.ts';
import { isSameFile } from '../../system/files.ts';
import { projectAt, requireOutput, writeOutput } from '../output-file.ts';
import { tellImport } from './import-messages.ts';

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
  let portfolio: Portfolio =
    source instanceof Project
      ? source.portfolio
      : newPortfolio(network, baseline === network && !flags.planOnly ? undefined : baseline);
  const changes: RequestedChange[] = [];
  const make = (more: RequestedChange[]): void => {
    portfolio = applyToPortfolio(portfolio, more).portfolio;
    changes.push(...more);
  };
  const take = (name: string, prepared: PreparedImport): void => {
    make(tellImport(name, prepared));
  };
  if (shadowing !== undefined) {
    const revise = settingRadio({ shadowingDb: shadowing });
    make(flags.planOnly ? revise(network) : inEveryPlan(portfolio, revise));
  }

  // With two tables, a condition or a column is for whichever has its header.
  const isShared = cells !== undefined && traffic !== undefined;
  const headers: string[] = [];
  for (const [kind, files] of jobs) {
    const sources = readSources(files);
    const base = { ...defaultImportOptions, ...flags, kind, users: kind === 'traffic' ? users : null };
    const own = isShared && kind !== 'antennas' ? await headersOf(sources[0], base) : undefined;
    const isOwn = (header: string): boolean => own === undefined || header === '' || conditionColumn(own, header) >= 0;
    const isWanted = (target: Target): boolean =>
      !isShared || (kind === 'cells' ? cellTargets : trafficTargets).includes(target);
    const options = {
      ...base,
      where: where.filter(([header]) => isOwn(header)),
      columns: Object.fromEntries(column.filter(([target, header]) => isWanted(target) && isOwn(header))),
      units: Object.fromEntries(unit.filter(([target]) => isWanted(target))),
    };
    headers.push(...(own ?? []));
    take(files.join(', '), await prepareImport(sources, options, portfolio));
  }
  const stray = [...where.map(([header]) => header), ...column.map(([, header]) => header)].find(
    (header) => header !== '' && conditionColumn(headers, header) < 0,
  );
  if (isShared && stray !== undefined) throw noSuchColumn(headers, stray);
  if (traffic === undefined && users !== null)
    take('--users', await prepareUsers(users, { ...defaultImportOptions, ...flags }, portfolio));
  if (activePlan(portfolio).network.traffic.length === 0)
    console.error(
      'note: There is no traffic yet. Add --traffic FILE, or --users N to spread users evenly over the network’s area.',
    );

  if (source instanceof Project && isProjectPath(out)) {
    const project = projectAt(output, source);
    project.edit({ label: 'import', changes });
    project.close();
  } else writeOutput({ network: activePlan(portfolio).network, baseline: baselinePlan(portfolio).network }, output);
}
