import { CircleDot, Flame, type LucideIcon, MousePointer2, RadioTower, SquareDashed } from 'lucide-react';
import type { Tool } from '../state/store.ts';

export interface ToolInfo {
  tool: Tool;
  label: string;
  key: string;
  Icon: LucideIcon;
  hint: string;
}

export const tools: ToolInfo[] = [
  {
    tool: 'select',
    label: 'Select',
    key: 'V',
    Icon: MousePointer2,
    hint: 'Click a sector to inspect it. Drag a site by its centre to move it.',
  },
  {
    tool: 'three-sector',
    label: '3-sector site',
    key: 'S',
    Icon: RadioTower,
    hint: 'Click the map to place three-sector sites.',
  },
  { tool: 'omni', label: 'Omni site', key: 'O', Icon: CircleDot, hint: 'Click the map to place omni sites.' },
  {
    tool: 'area',
    label: 'Traffic area',
    key: 'A',
    Icon: SquareDashed,
    hint: 'Drag a rectangle to spread users evenly over it.',
  },
  {
    tool: 'hot-spot',
    label: 'Hot spot',
    key: 'H',
    Icon: Flame,
    hint: 'Click to add a hot spot, or drag from its centre to its edge.',
  },
];
