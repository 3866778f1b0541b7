import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Network, PlanSet } from '../schema.ts';
import { readingBytes } from './readings.ts';
import { type BlobSource, type GeoGrid, type Ground, noGround } from './schema.ts';

export type Blobs = Map<string, Uint8Array>;

export function groundOf({ ground }: Pick<Network, 'ground'>): Ground {
  return ground ?? noGround;
}

/** Adds an array's bytes, and returns their id. The array must fill its buffer. */
export function addBlob(blobs: Blobs, { buffer }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer);
  const id = bytesToHex(sha256(bytes));
  blobs.set(id, bytes);
  return id;
}

/** Each blob that a network needs, with its length. A drive test's is the least that it can be. */
export function blobsNeeded(network: Pick<Network, 'ground'>): { name: string; id: string; bytes: number }[] {
  const { terrain, clutter, pathLossMaps, driveTests } = groundOf(network);
  const sized = (grids: (GeoGrid | null)[], sampleBytes: number): ReturnType<typeof blobsNeeded> =>
    grids.flatMap((grid) =>
      grid === null ? [] : { name: grid.name, id: grid.blob, bytes: sampleBytes * grid.columns * grid.rows },
    );
  const tests = driveTests.map(({ name, blob, readings }) => ({ name, id: blob, bytes: readingBytes * readings }));
  return [...sized([terrain], 4), ...sized([clutter], 1), ...sized(pathLossMaps, 2), ...tests];
}

export function blobIn({ blobOf }: Pick<Network, 'blobOf'>, id: string): Uint8Array {
  if (blobOf === undefined) throw new Error('A network came without its ground’s data.');
  return blobOf(id);
}

/** All that some networks need, for another thread or for when their file is closed. */
export function blobsOf(...networks: Network[]): Blobs {
  return new Map(
    networks.flatMap((network) => blobsNeeded(network).map(({ id }) => [id, blobIn(network, id)] as const)),
  );
}

/** Looks in `blobs` first. */
export function blobSource(blobs: Blobs, otherwise?: BlobSource): BlobSource {
  return (id: string): Uint8Array => blobs.get(id) ?? blobIn({ blobOf: otherwise }, id);
}

/** It is the same object if there is nothing to change. */
export function withBlobs<Item extends Pick<Network, 'ground' | 'blobOf'>>(network: Item, blobOf: BlobSource): Item {
  return network.ground === undefined || network.blobOf === blobOf ? network : { ...network, blobOf };
}

export function plansWithBlobs(planSet: PlanSet, blobOf: BlobSource): PlanSet {
  const plans = planSet.plans.map((plan) => {
    const network = withBlobs(plan.network, blobOf);
    return network === plan.network ? plan : { ...plan, network };
  });
  return { ...planSet, plans };
}

/** Gives its blobs back to every network in something that has just been parsed from JSON, in place. */
export function reunited<Parsed>(parsed: Parsed, blobOf: BlobSource): Parsed {
  if (typeof parsed !== 'object' || parsed === null) return parsed;
  if (!('sites' in parsed && 'radio' in parsed)) for (const member of Object.values(parsed)) reunited(member, blobOf);
  else if ('ground' in parsed) Object.assign(parsed, { blobOf });
  return parsed;
}
