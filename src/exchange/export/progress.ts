export type Progress = (fraction: number, task: string) => void;

/** Makes one bar of several stages. Each takes its share of what is left, so one that is skipped leaves no gap. */
export function stagesOf(report: Progress): (share: number) => Progress {
  let reached = 0;
  return (share: number): Progress => {
    const from = reached;
    return (fraction: number, task: string): void => {
      reached = from + (1 - from) * share;
      report(from + (reached - from) * fraction, task);
    };
  };
}
