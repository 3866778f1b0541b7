import { winnipeg } from './inputs.ts';
import { pilotplan, shadowedRun } from './programs.ts';
import { inTurns, ratioRow } from './speed.ts';

export function diagnosis() {
  const [run, diagnosed] = inTurns(
    () => shadowedRun(winnipeg),
    () => pilotplan('diagnose', winnipeg, '--json', '--shadowing', 8),
  );
  ratioRow('Winnipeg: a diagnosis', diagnosed, 'a default run', run, 1);
}
