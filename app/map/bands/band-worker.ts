import { type Blobs, blobSource, withBlobs } from '../../../src/network/ground/blobs.ts';
import type { Network } from '../../../src/network/schema.ts';
import { bandShares, type PilotLevel } from '../../../src/radio/coverage/level-bands.ts';

export interface BandRequest {
  network: Network;
  blobs: Blobs;
  level: PilotLevel;
  carrierName: string | undefined;
}

addEventListener('message', ({ data: { network, blobs, level, carrierName } }: MessageEvent<BandRequest>) => {
  postMessage(bandShares(withBlobs(network, blobSource(blobs)), level, carrierName));
});
