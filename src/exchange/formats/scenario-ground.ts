import { gzipSync } from 'fflate';
import { z } from 'zod';
import { InputError } from '../../network/errors.ts';
import { addBlob, type Blobs, blobSource, blobsNeeded, blobsOf } from '../../network/ground/blobs.ts';
import { groundSchema, noGround } from '../../network/ground/schema.ts';
import { limits } from '../../network/limits.ts';
import { cellsById } from '../../network/plan.ts';
import { allCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { nameSchema } from '../../network/schema-parts.ts';
import { validateNetwork } from '../../network/validation.ts';
import { quoted } from '../../network/wording.ts';
import { gunzip } from './archives.ts';
import { base64ToBytes, bytesToBase64 } from './base64.ts';

// A scenario holds its ground whole. It has no ids, so a path-loss map names its cells.

const { cellIds: _, ...mapFields } = groundSchema.shape.pathLossMaps.element.shape;

export const scenarioGroundSchema = groundSchema
  .extend({ pathLossMaps: z.array(z.strictObject({ ...mapFields, cells: z.array(nameSchema) })) })
  .partial();

/** By id, each gzipped and then in base64. */
export const scenarioBlobsSchema = z.record(z.string(), z.string());

export function groundFrom(
  given: z.infer<typeof scenarioGroundSchema>,
  packed: z.infer<typeof scenarioBlobsSchema>,
  network: Network,
): Pick<Network, 'ground' | 'blobOf'> {
  const ids = new Map(allCells(network).map(({ cell }) => [cell.name, cell.id]));
  const pathLossMaps = (given.pathLossMaps ?? []).map(({ cells, ...map }) => {
    const unknown = cells.find((name) => !ids.has(name));
    if (unknown !== undefined)
      throw new InputError(
        `The path-loss map ${map.name} is for a cell ${quoted(unknown)}, and there is none. Correct the name.`,
      );
    return { ...map, cellIds: cells.flatMap((name) => ids.get(name) ?? []) };
  });
  const ground = { ...noGround, ...given, pathLossMaps };
  validateNetwork({ ...network, ground });

  const blobs: Blobs = new Map();
  for (const { name, id, bytes } of blobsNeeded({ ground })) {
    const blob = blobs.get(id) ?? unpacked(packed[id]);
    if (blob.length < bytes || addBlob(blobs, blob) !== id)
      throw new InputError(`The data of ${name}, under "blobs", is missing or damaged. Export the scenario again.`);
  }
  return { ground, blobOf: blobSource(blobs) };
}

function unpacked(text: string | undefined): Uint8Array {
  try {
    return gunzip(base64ToBytes(text ?? ''));
  } catch {
    return new Uint8Array(0);
  }
}

/** The members of a scenario, as JSON text. */
export function groundMembers(network: Network): { ground?: string; blobs?: string } {
  if (network.ground === undefined) return {};
  const cells = cellsById(network);
  const pathLossMaps = network.ground.pathLossMaps.map(({ cellIds, ...map }) => ({
    ...map,
    cells: cellIds.flatMap((id) => cells.get(id)?.name ?? []),
  }));
  const packed = [...blobsOf(network)].map(([id, bytes]) => [
    id,
    bytesToBase64(gzipSync(bytes, { level: 3, mtime: 0 })),
  ]);
  const length = packed.reduce((total, [, text]) => total + text.length, 0);
  if (length > 0.9 * limits.fileBytes)
    throw new InputError('The ground’s data is too large for a scenario. Keep it in a project, or remove some of it.');
  return {
    ground: JSON.stringify({ ...network.ground, pathLossMaps }),
    blobs: JSON.stringify(Object.fromEntries(packed)),
  };
}
