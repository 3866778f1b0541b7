import fs from 'node:fs';

interface Licence {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

/** What is shipped without passing through the bundler as code. */
const unbundled = ['better-sqlite3', '@fontsource-variable/inter', '@esri/proj-codes'];

/** Merges the bundler's lists of licences into one file, and deletes them. */
export function writeNotices(lists: string[]): void {
  const licences = unbundled.map((name): Licence => {
    const { version, license } = JSON.parse(fs.readFileSync(`node_modules/${name}/package.json`, 'utf8'));
    const file = `node_modules/${name}/LICENSE`;
    return { name, version, identifier: license, text: fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '' };
  });
  for (const list of lists) {
    licences.push(...JSON.parse(fs.readFileSync(list, 'utf8')));
    fs.rmSync(list);
  }
  const sections = new Map(
    licences.map(({ name, version, identifier = 'see below', text = '' }) => [
      `${name} ${version}`,
      `## ${name} ${version} (${identifier})\n\n${text.trim()}\n`,
    ]),
  );
  fs.writeFileSync(
    'dist/third-party-notices.md',
    ['# Libraries in Pilotplan, and their licences\n', ...[...sections.values()].sort()].join('\n'),
  );
}
