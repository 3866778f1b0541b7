import { type PreparedImport, prepareByClutter, prepareUsers } from '../../../exchange/import/importer.ts';
import { inEveryPlan, settingRadio } from '../../../network/assumption-changes.ts';
import type { RequestedChange } from '../../../network/changes.ts';
import { emptyNetwork } from '../../../network/defaults.ts';
import { InputError } from '../../../network/errors.ts';
import { type Blobs, blobSource, plansWithBlobs } from '../../../network/ground/blobs.ts';
import { activePlan, applyToPlanSet, baselinePlan, newPlanSet } from '../../../network/plan-set.ts';
import type { PlanSet } from '../../../network/schema.ts';
import { isRasterKind } from '../../../schemas/import-options.ts';
import { isProjectPath, nameFromPath, openDocument } from '../../../store/open-document.ts';
import { Project } from '../../../store/project.ts';
import { isSameFile } from '../../../system/files.ts';
import { projectAt, requireOutput, writeOutput } from '../../output-file.ts';
import { FlaggedFiles, type Flags, jobsIn } from './flagged-files.ts';
import { tellImport } from './messages.ts';

/** Nothing is written unless every file can be imported. */
export async function importFiles(input: string | undefined, flags: Flags): Promise<void> {
  const { out, shadowing, users = null, byClutter } = flags;
  const jobs = jobsIn(flags);
  if (jobs.length === 0 && users === null && (input === undefined || (shadowing === undefined && !byClutter)))
    throw new InputError(
      'There is nothing to import. Give --cells, --traffic, --antenna, --terrain, --clutter, --path-loss, --measurements or --users.',
    );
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
  const blobs: Blobs = new Map();
  const blobOf = blobSource(blobs, source instanceof Project ? source.blobOf : network.blobOf);
  const make = (more: RequestedChange[]): void => {
    planSet = plansWithBlobs(applyToPlanSet(planSet, more).planSet, blobOf);
    changes.push(...more);
  };
  const take = (name: string, prepared: PreparedImport): void => {
    for (const [id, bytes] of prepared.blobs) blobs.set(id, bytes);
    make(tellImport(name, prepared));
  };
  if (shadowing !== undefined) {
    const revise = settingRadio({ shadowingDb: shadowing });
    make(flags.planOnly ? revise(network) : inEveryPlan(planSet, revise));
  }

  const files = new FlaggedFiles(flags, jobs);
  const traffic = jobs.find(([kind]) => kind === 'traffic');
  let comingTraffic: RequestedChange[] | undefined;
  for (const job of jobs.filter((each) => each !== traffic)) {
    // Traffic is spread by the land cover, so it comes last, but the rasters must reach as far as it will.
    if (isRasterKind(job[0]) && traffic !== undefined && comingTraffic === undefined) {
      const trial = await files.prepare(traffic, planSet, { byClutter: false });
      comingTraffic = trial.changes ?? tellImport(traffic[1].join(', '), trial);
    }
    const around = applyToPlanSet(planSet, comingTraffic ?? []).planSet;
    take(job[1].join(', '), await files.prepare(job, around, { byClutter: false }));
  }
  // New traffic is weighed as it comes in, so only that which stays is weighed here.
  const isKept = activePlan(planSet).network.traffic.length > 0 && (traffic === undefined || flags.addTraffic);
  if (byClutter && (isKept || (traffic === undefined && users === null)))
    take('--by-clutter', await prepareByClutter(files.options, planSet));
  if (traffic !== undefined) take(traffic[1].join(', '), await files.prepare(traffic, planSet));
  files.requireEveryHeader();
  if (traffic === undefined && users !== null) take('--users', await prepareUsers(users, files.options, planSet));
  if (activePlan(planSet).network.traffic.length === 0)
    console.error(
      'note: There is no traffic yet. Add --traffic FILE, or --users N to spread users evenly over the network’s area.',
    );

  if (source instanceof Project && isProjectPath(out)) {
    const project = projectAt(output, source);
    project.edit({ label: 'import', changes }, blobOf);
    project.close();
  } else writeOutput({ network: activePlan(planSet).network, baseline: baselinePlan(planSet).network }, output);
}
