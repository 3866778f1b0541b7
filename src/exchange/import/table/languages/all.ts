import { english } from './english.ts';
import type { Language } from './language.ts';

/** Where two have the same header, the first counts. */
export const languages: Language[] = [english];
