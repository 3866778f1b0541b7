/** XML or HTML in which all text has been escaped. Only `markup` makes it. */
class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Markup };

type Part = Markup | string | number | false | null | undefined | Part[];

/** A template that escapes every value. A list goes one item to a line, and false, null and undefined leave nothing. */
export function markup(pieces: TemplateStringsArray, ...values: Part[]): Markup {
  return new Markup(pieces.reduce((text, piece, index) => text + textOf(values[index - 1]) + piece));
}

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(textOf).filter(Boolean).join('\n');
  if (part === false || part === null || part === undefined) return '';
  // XML can't hold these in any form.
  const legal = String(part).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
  return legal.replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.text}\n`;
}
