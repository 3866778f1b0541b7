import type { Network } from '../../network/schema.ts';
import { buildModel, type Model } from '../../radio/model.ts';
import type { Diagnosis } from '../../schemas/diagnosis.ts';
import { cellStories } from './cell-stories.ts';
import { codeClashes } from './findings/code-clashes.ts';
import { Evidence } from './findings/evidence.ts';
import { holes } from './findings/holes.ts';
import { idleCells } from './findings/idle-cells.ts';
import { overloads } from './findings/overloads.ts';
import { overshoots } from './findings/overshoots.ts';
import { pollutedSpots } from './findings/pollution.ts';
import { SolvedNetwork } from './solved-network.ts';

export interface DiagnosisOptions {
  /** The network's, if it has been built already. */
  model?: Model;
  report?: (fraction: number) => void;
}

/** Of two findings with as many users, the earlier kind comes first. */
const finders = [overloads, overshoots, pollutedSpots, holes, codeClashes, idleCells];
const stepCount = 6;

/** Each cell's story, and what is wrong with the network. */
export function diagnose(network: Network, { model, report }: DiagnosisOptions = {}): Diagnosis {
  let done = 0;
  const step = (): void => report?.(done++ / stepCount);
  step();
  const solved = new SolvedNetwork(network, model ?? buildModel(network), step);
  step();
  const cells = cellStories(solved);
  step();
  const evidence = new Evidence(solved, cells);
  step();
  return { findings: finders.flatMap((find) => find(evidence)).sort((a, b) => b.users - a.users), cells };
}
