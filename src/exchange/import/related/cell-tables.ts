import { InputError } from '../../../network/errors.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { isOwnExport } from '../cells/own-export.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { columnCalled, noSuchColumn } from '../table/column-mapping.ts';
import type { NamedTable } from '../table/named-tables.ts';
import { isLikely, kindOf } from '../table/table-kind.ts';
import { appended, withSameColumns } from './appending.ts';
import { bestPlan, rolesOf } from './join-plans.ts';
import { Joiner, type JoinPlan } from './joining.ts';
import { KeyFinder } from './keys.ts';
import { isAccessory, namesCells, type Profile, profileOf, type Role } from './profile.ts';
import { cellIdentity, requireDifferentRows, severalTables, withoutSuperseded } from './same-kind.ts';
import type { TableUses } from './table-uses.ts';

interface Context {
  options: ImportOptions;
  network: Network;
  uses: TableUses;
  log: ImportLog;
}

/** Makes one list of cells out of any number of tables, by appending those that are alike and joining the others. */
export function cellTable(given: NamedTable[], { options, network, uses, log }: Context): NamedTable {
  if (given.length === 1) {
    uses.appended(given);
    return given[0];
  }
  const headers = given.flatMap(({ table }) => table.columns);
  const stranger = options.keys.flat().find((header) => columnCalled(headers, header) < 0);
  if (stranger !== undefined) throw noSuchColumn([...new Set(headers)], stranger);

  log.progress('Looking for the tables’ keys');
  const foreign = ofOtherTechnologies(given);
  const tables = given.filter((named) => !foreign.includes(named) && named.table.rows.length > 0);
  const groups = new Map(
    withSameColumns(tables.length > 0 ? tables : given).map((group) => {
      requireDifferentRows(group, cellIdentity);
      return [profileOf(appended(withoutSuperseded(group, log)), options), group];
    }),
  );
  const groupOf = (profile: Profile): NamedTable[] => groups.get(profile) ?? [];
  const plans = plansFor([...groups.keys()], new KeyFinder(options.keys));
  const open = plans.filter(({ base }) => !base.isChosen);
  if (open.some(({ base }) => open.some((other) => other.base !== base && other.base.file === base.file)))
    throw severalTables(
      open.map((plan) =>
        profilesOf(plan)
          .flatMap(groupOf)
          .map(({ name }) => name),
      ),
    );

  const known = new Set(allCells(network).flatMap(({ site, cell }) => [site.name.trim(), cell.name.trim()]));
  const joiner = new Joiner(known, log);
  const lists = plans.map((plan) =>
    plan.links.length === 0 ? plan.base : { ...plan.base, table: joiner.joined(plan) },
  );
  uses.appended(plans.flatMap(({ base }) => groupOf(base)));
  for (const link of plans.flatMap(({ links }) => links)) uses.appended(groupOf(link.to), joiner.report(link));
  if (plans[0].links.length > 0 && lists.every(({ table }) => table.rows.length === 0))
    throw new InputError(`No row of ${plans[0].base.name} finds its partners in the other tables.`);

  const unused = [...groups.keys()].filter((profile) => !uses.isUsed(groupOf(profile)[0]));
  requireKeys(plans[0], unused, groupOf, given);
  uses.leaveRest((named) => {
    if (foreign.includes(named)) return 'its name says that it is of another technology';
    if (named.table.rows.length === 0) return 'it has no rows';
    const kind = kindOf(named.table);
    if (kind !== 'cells') return `it holds ${kind === 'traffic' ? 'traffic' : 'a drive test'}, so import it on its own`;
    return unused.some((profile) => isAccessory(profile) && groupOf(profile).includes(named))
      ? 'it lists nothing that a cell is modelled by'
      : 'no key ties it to the cells';
  });
  return appended(lists);
}

function profilesOf({ base, links }: JoinPlan): Profile[] {
  return [base, ...links.map(({ to }) => to)];
}

/** The plan that tells most, and then one for each other table that is a list of cells in its own right. */
function plansFor(profiles: Profile[], keys: KeyFinder): JoinPlan[] {
  const isOfCells = ({ table }: Profile): boolean => kindOf(table) === 'cells';
  const joinable = profiles.filter((profile) => isOfCells(profile) || (profile.isSites && profile.roles.has('site')));
  const likely = profiles.filter((profile) => isOfCells(profile) && !isAccessory(profile) && isLikely(profile.table));
  const hinted = joinable.filter((profile) => !isAccessory(profile) && (profile.roles.size > 0 || likely.length === 0));
  let left = hinted.length > 0 ? hinted : profiles;
  const plans: JoinPlan[] = [];
  while (left.length > 0) {
    const taken = plans.map(({ base }) => base);
    const own = left.find(({ table }) => isOwnExport(table));
    const plan = own
      ? { base: own, links: [] }
      : bestPlan(
          left,
          joinable.filter((each) => !taken.includes(each)),
          keys,
        );
    const isUnknown = likely.length === 0 && plan.links.length === 0 && !plan.base.isChosen;
    if (plans.length === 0 || isUnknown || isPeer(plan, plans, keys)) plans.push(plan);
    left = left.filter((profile) => !profilesOf(plan).includes(profile));
  }
  return plans;
}

/** Whether a plan gives further cells, and not more about those of the earlier plans. */
function isPeer(plan: JoinPlan, earlier: JoinPlan[], keys: KeyFinder): boolean {
  const { base, links } = plan;
  const [own, first] = [plan, earlier[0]].map(rolesOf);
  const agree = (role: Role): boolean => own.has(role) === first.has(role);
  const areNamed = namesCells(base) && namesCells(earlier[0].base);
  const antennas = earlier.flatMap(profilesOf).filter(({ roles }) => roles.has('azimuthDeg'));
  const isOfTheirAntennas = links.some(({ to }) => antennas.includes(to)) && !base.roles.has('cpichDbm');
  const isOfTheirCells =
    !base.roles.has('lat') && earlier.some((other) => keys.link(base, other.base)?.certainty === 1);
  if (isOfTheirAntennas || isOfTheirCells || !agree('lat')) return false;
  return own.has('lat') ? agree('azimuthDeg') || areNamed : agree('azimuthDeg') && areNamed && own.size > 1;
}

/** A table that has what the cells lack must not be passed over for want of a key. */
function requireKeys(
  plan: JoinPlan,
  unused: Profile[],
  groupOf: (profile: Profile) => NamedTable[],
  given: NamedTable[],
): void {
  const roles = rolesOf(plan);
  const needed = unused.find(
    (profile) =>
      kindOf(profile.table) === 'cells' &&
      !isAccessory(profile) &&
      (['lat', 'azimuthDeg', 'cpichDbm'] as const).some((role) => profile.roles.has(role) && !roles.has(role)),
  );
  if (needed === undefined) return;
  const answers = [needed, plan.base].map((profile) => ({
    label: `Leave out ${profile.name}`,
    options: { leaveOut: groupOf(profile).map(({ name }) => name) },
  }));
  const empty = given.find(({ table }) => table.rows.length === 0);
  throw new Question(
    `No key was found between ${needed.name} and ${plan.base.name}${empty ? `, and ${empty.name} has no rows` : ''}. Name two columns that hold the same values, or leave a table out.`,
    'keys',
    answers,
  );
}

/** A workbook often has a sheet for each technology, and no column that says so. */
function ofOtherTechnologies(tables: NamedTable[]): NamedTable[] {
  const says = (pattern: string, { part }: NamedTable): boolean =>
    new RegExp(`(?<![a-z\\d])(${pattern})(?![a-z])`, 'i').test(part);
  const isUmts = (named: NamedTable): boolean => says('3g|umts|w-?cdma', named);
  if (!tables.some(isUmts)) return [];
  return tables.filter(
    (named) => !named.isChosen && !isUmts(named) && says('[245]g|gsm|dcs|lte|nr|mw|microwave', named),
  );
}
