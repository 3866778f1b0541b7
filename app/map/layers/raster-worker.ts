import { type LayerJob, LayerPainter } from '../../../src/paint/layer-painter.ts';

const painter = new LayerPainter();

addEventListener('message', ({ data: job }: MessageEvent<LayerJob>) => {
  const image = new ImageData(painter.paint(job), job.grid.columns, job.grid.rows);
  postMessage(image, { transfer: [image.data.buffer] });
});
