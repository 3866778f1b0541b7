import {
  CircleDot,
  Crosshair,
  Flame,
  Lasso,
  type LucideIcon,
  MousePointer2,
  RadioTower,
  SquareDashedMousePointer,
  Users,
} from 'lucide-react';
import type { Tool } from '../../state/store.ts';

export interface ToolInfo {
  tool: Tool;
  label: string;
  /** Shown beside the icon, where there is room. */
  caption?: string;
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
    hint: 'Click a sector to inspect it, or shift-click to add it. Drag a site by its centre.',
  },
  {
    tool: 'box',
    label: 'Select by box',
    key: 'B',
    Icon: SquareDashedMousePointer,
    hint: 'Drag a box around sites to select their cells.',
  },
  {
    tool: 'polygon',
    label: 'Select by polygon',
    key: 'L',
    Icon: Lasso,
    hint: 'Click corners around sites, then the first corner again.',
  },
  {
    tool: 'probe',
    label: 'Probe',
    caption: 'Probe',
    key: 'P',
    Icon: Crosshair,
    hint: 'Click anywhere to see the pilots heard there.',
  },
  {
    tool: 'three-sector',
    label: '3-sector site',
    caption: 'Site',
    key: 'S',
    Icon: RadioTower,
    hint: 'Click the map to place three-sector sites.',
  },
  {
    tool: 'omni',
    label: 'Omni site',
    caption: 'Omni',
    key: 'O',
    Icon: CircleDot,
    hint: 'Click the map to place omni sites.',
  },
  {
    tool: 'area',
    label: 'Traffic area',
    caption: 'Traffic',
    key: 'A',
    Icon: Users,
    hint: 'Drag a rectangle to spread users evenly over it.',
  },
  {
    tool: 'hot-spot',
    label: 'Hot spot',
    caption: 'Hot spot',
    key: 'H',
    Icon: Flame,
    hint: 'Click to add a hot spot, or drag from its centre to its edge.',
  },
];
