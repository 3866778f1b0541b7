/** For canvases, which can't use the style sheets' colours directly. */
export function themeColour(
  name: 'text' | 'muted' | 'line' | 'surface' | 'accent' | 'graticule' | 'warm' | 'better' | 'worse',
): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export const canvasFont = '"Inter Variable", system-ui, sans-serif';

/** Calls back when canvases need repainting: the theme has changed, or the font has arrived. Returns how to stop. */
export function onThemeChange(listener: () => void): () => void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  dark.addEventListener('change', listener);
  document.fonts.addEventListener('loadingdone', listener);
  return (): void => {
    dark.removeEventListener('change', listener);
    document.fonts.removeEventListener('loadingdone', listener);
  };
}
