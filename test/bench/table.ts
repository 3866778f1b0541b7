const verdicts = [];

const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function heading(title) {
  console.log(`\n## ${title}\n`);
  line('what', 'measured', 'target', 'met');
  console.log('|---|---|---|---|');
}

/** Without a target, a row only reports. */
export function row(what, measured, target = undefined) {
  if (target === undefined) return line(what, measured, '–', '–');
  verdicts.push({ what, isMet: target.isMet });
  line(what, measured, target.text, target.isMet ? 'yes' : '**no**');
}

/** A figure that is missing meets no target. */
export const atMost = (value, limit, unit) => ({
  text: `at most ${limit} ${unit}`,
  isMet: Number.isFinite(value) && value <= limit,
});
export const atLeast = (value, limit, unit) => ({
  text: `at least ${limit} ${unit}`,
  isMet: Number.isFinite(value) && value >= limit,
});

export function summary() {
  const missed = verdicts.filter(({ isMet }) => !isMet);
  console.log(`\nTargets met: ${verdicts.length - missed.length} of ${verdicts.length}.`);
  for (const { what } of missed) console.log(`- Missed: ${what}`);
}

export const signed = (value, decimals) => `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(decimals)}`;
export const usage = ({ wallSeconds, peakMb }) => `${wallSeconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;

/** "low–high", or one number if they round the same. */
export function span(values, decimals) {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => value.toFixed(decimals)))].join('–');
}
