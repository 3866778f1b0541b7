import type { Network } from '../network/schema.ts';
import { writePlanCsv } from './csv.ts';
import { writeScenario } from './scenario.ts';

export const exportFormats = ['csv', 'scenario'] as const;
export type ExportFormat = (typeof exportFormats)[number];

export const writers: Record<ExportFormat, (network: Network, baseline: Network) => string> = {
  csv: writePlanCsv,
  scenario: writeScenario,
};
