import type { Box } from '../../../src/paint/grid.ts';
import { canvasFont, themeColour } from '../../ui/theme.ts';
import type { View } from './canvas-layer.ts';

const spacingPx = 8;

/** Marks the ground outside a box as not predicted, where clear ground would pass for covered. */
export function hatchBeyond(context: CanvasRenderingContext2D, view: View, box: Box): void {
  const { scale, width, height } = view;
  const [left, right] = [box.left, box.right].map((x) => x * scale - view.left);
  const [top, bottom] = [box.top, box.bottom].map((y) => y * scale - view.top);
  if (left <= 0 && top <= 0 && right >= width && bottom >= height) return;
  context.save();
  context.beginPath();
  context.rect(0, 0, width, height);
  context.rect(left, top, right - left, bottom - top);
  context.clip('evenodd');
  context.beginPath();
  for (let x = -height; x < width; x += spacingPx) {
    context.moveTo(x, height);
    context.lineTo(x + height, 0);
  }
  const ink = themeColour('muted');
  Object.assign(context, { strokeStyle: ink, globalAlpha: 0.45 }).stroke();

  Object.assign(context, { globalAlpha: 1, fillStyle: ink, font: `500 12px ${canvasFont}`, textAlign: 'center' });
  Object.assign(context, { strokeStyle: themeColour('surface'), lineWidth: 8, lineJoin: 'round' });
  const [middleX, middleY] = [(left + right) / 2, (top + bottom) / 2];
  for (const [x, y] of [
    [middleX, top - 12],
    [middleX, bottom + 20],
    [left - 52, middleY],
    [right + 52, middleY],
  ]) {
    context.strokeText('Not predicted', x, y);
    context.fillText('Not predicted', x, y);
  }
  context.restore();
}
