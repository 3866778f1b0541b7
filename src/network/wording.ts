export function formatCount(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 1 : 0 });
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few items, and how many more there are. */
export function listed(items: string[], most = 8): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}

/** Someone's text inside a message: in quotes, on one line, and not too long. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, ' ')}"`;
}

/** In whole percent, and never as a certainty. */
export function formatChance(chance: number): string {
  if (chance < 0.01) return 'under 1 %';
  return chance > 0.99 ? 'over 99 %' : `${Math.round(100 * chance)} %`;
}

/** One decimal, or two where a fine step needs them. */
export function formatDb(value: number): string {
  return value.toFixed(2).replace(/0$/, '').replace('-', '−');
}

export function formatChangeDb(value: number): string {
  return `${value > 0 ? '+' : ''}${formatDb(value)}`;
}

export function formatLoad(load: number | undefined): string {
  if (load === undefined) return '–';
  return load >= 10 ? '> 999 %' : `${Math.round(100 * load)} %`;
}

export const withoutShadowingWords =
  'This network has no shadowing, so a plan made for it can take the pilot from users behind buildings.';
