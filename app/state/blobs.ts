import { useEffect, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { base64ToBytes } from '../../src/exchange/formats/base64.ts';
import { messageOf } from '../../src/network/errors.ts';
import { type Blobs, blobsNeeded, groundOf } from '../../src/network/ground/blobs.ts';
import type { Network } from '../../src/network/schema.ts';
import { backend } from './connection.ts';
import { type AppState, getState, setState, useApp } from './store.ts';

// The page's networks only describe their ground. Its data is fetched when something first needs it.

export const loadingWords = 'Loading the ground…';

/** All but the drive tests, which no prediction reads. */
export function modelBlobIds(network: Pick<Network, 'ground'>): string[] {
  return blobsNeeded({ ground: { ...groundOf(network), driveTests: [] } }).map(({ id }) => id);
}

/** The blobs once they are all here. Until then, what to say instead of a result. */
export function useBlobs(ids: string[]): Blobs | string {
  const key = ids.join();
  const wanted = useMemo(() => (key === '' ? [] : key.split(',')), [key]);
  const entries = useApp(useShallow(({ blobs }) => wanted.map((id) => blobs.get(id))));
  const isIncomplete = entries.includes(undefined);
  useEffect(() => {
    // A failure is kept in the store, and shown from there.
    loadBlobs(wanted).catch(() => {});
  }, [wanted, isIncomplete]);
  return useMemo(() => {
    if (entries.every((entry) => entry instanceof Uint8Array))
      return new Map(entries.map((bytes, index) => [wanted[index], bytes]));
    return entries.find((entry) => typeof entry === 'string') ?? loadingWords;
  }, [wanted, entries]);
}

/** One at a time, so that edits are answered in between. */
export async function loadBlobs(ids: string[]): Promise<Blobs> {
  const blobs: Blobs = new Map();
  const path = getState().project?.path;
  for (const id of ids) {
    if (getState().project?.path !== path) throw new Error('The project was closed.');
    const entry = getState().blobs.get(id);
    blobs.set(id, await (typeof entry === 'object' ? entry : startLoading(id)));
  }
  return blobs;
}

/** Without those that no plan needs any longer. */
export function blobsInUse({ blobs, project }: AppState): AppState['blobs'] {
  const needed = new Set(project?.planSet.plans.flatMap(({ network }) => blobsNeeded(network).map(({ id }) => id)));
  return new Map([...blobs].filter(([id]) => needed.has(id)));
}

function startLoading(id: string): Promise<Uint8Array> {
  const loading = fetchBlob(id);
  const keep = (entry: Promise<Uint8Array> | Uint8Array | string): void =>
    setState(({ blobs }) =>
      entry === loading || blobs.get(id) === loading ? { blobs: new Map(blobs).set(id, entry) } : {},
    );
  keep(loading);
  loading.then(keep, (error) => keep(`The ground’s data could not be read. ${messageOf(error)}`));
  return loading;
}

async function fetchBlob(id: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  do {
    pieces.push(base64ToBytes(await backend.send('blob-get', { id, offset: length })));
    length += pieces[pieces.length - 1].length;
  } while (pieces[pieces.length - 1].length > 0);
  const bytes = new Uint8Array(length);
  for (let index = 0, offset = 0; index < pieces.length; offset += pieces[index++].length)
    bytes.set(pieces[index], offset);
  return bytes;
}
