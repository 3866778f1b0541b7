import { type Blobs, blobSource, withBlobs } from '../../../src/network/ground/blobs.ts';
import type { Network } from '../../../src/network/schema.ts';
import { footprintOf } from '../../../src/paint/footprint.ts';

export interface FootprintRequest {
  network: Network;
  blobs: Blobs;
  cellId: number;
}

addEventListener('message', ({ data: { network, blobs, cellId } }: MessageEvent<FootprintRequest>) => {
  postMessage(footprintOf(withBlobs(network, blobSource(blobs)), cellId));
});
