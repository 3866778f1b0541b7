import { type Blobs, blobSource, withBlobs } from '../../../src/network/ground/blobs.ts';
import { type LayerJob, LayerPainter } from '../../../src/paint/layer-painter.ts';

/** A blob is sent once, and kept until it is dropped. */
export interface LayerRequest {
  job: LayerJob;
  added: Blobs;
  dropped: string[];
}

const painter = new LayerPainter();
const blobs: Blobs = new Map();
const blobOf = blobSource(blobs);

addEventListener('message', ({ data: { job, added, dropped } }: MessageEvent<LayerRequest>) => {
  for (const id of dropped) blobs.delete(id);
  for (const [id, bytes] of added) blobs.set(id, bytes);
  const [network, reference] = [withBlobs(job.network, blobOf), job.reference && withBlobs(job.reference, blobOf)];
  const image = new ImageData(painter.paint({ ...job, network, reference }), job.grid.columns, job.grid.rows);
  postMessage(image, { transfer: [image.data.buffer] });
});
