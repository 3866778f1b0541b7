import os from 'node:os';
import { closeChromium } from '../e2e/shells.ts';
import { withoutShared } from '../support/shared.ts';
import { carriers, hsdpa } from './carriers.ts';
import { counters } from './counters.ts';
import { diagnosis } from './diagnosis.ts';
import { ground, largeGround } from './ground.ts';
import { largeKml } from './imports.ts';
import { azimuths, efforts, halfTown, limits, plans, tilts, unshadowed } from './quality.ts';
import { kills } from './safety.ts';
import { siteGains, siteTimes } from './sites.ts';
import { edits, exportTimes, huge, page, runs, scale } from './speed.ts';
import { heading, summary } from './table.ts';

// `npm run bench [-- section…]` prints the rows of docs/performance.md and docs/validation.md, each against its target.

const sections = {
  plans: { title: 'Default plans, by the Monte Carlo check', measure: plans },
  tilts: { title: 'Plans with tilts, by the Monte Carlo check', measure: tilts },
  azimuths: { title: 'Plans with azimuths, by the Monte Carlo check', measure: azimuths },
  limits: { title: 'A plan within limits', measure: limits },
  'half-town': { title: 'Sites beyond the traffic', measure: halfTown },
  efforts: { title: 'Efforts', measure: efforts },
  unshadowed: { title: 'Without shadowing', measure: unshadowed },
  runs: { title: 'Runs', measure: runs },
  exports: { title: 'Exports', measure: exportTimes },
  diagnose: { title: 'Diagnosis', measure: diagnosis },
  edits: { title: 'Edits', measure: edits },
  ground: { title: 'Real ground', measure: ground },
  hsdpa: { title: 'HSDPA', measure: hsdpa },
  carriers: { title: 'Two carriers', measure: carriers },
  sites: { title: 'Outages and new sites', measure: siteTimes },
  'site-gains': { title: 'Outages and new sites, by the Monte Carlo check', measure: siteGains },
  scale: { title: 'Large networks', measure: scale, isSynthetic: true },
  kml: { title: 'A large KML file', measure: largeKml, isSynthetic: true },
  page: { title: 'The page during a run', measure: page, isSynthetic: true },
  counters: { title: 'Importing counters', measure: counters, isSynthetic: true },
  kills: { title: 'Kills', measure: kills, isSynthetic: true, isOptIn: true },
  'large-ground': { title: 'A large network on hills', measure: largeGround, isSynthetic: true, isOptIn: true },
  huge: { title: 'A very large network', measure: huge, isSynthetic: true, isOptIn: true },
};

const names = Object.keys(sections);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names.filter((name) => !sections[name].isOptIn);
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Choose from ${names.join(', ')}.`);
  process.exit(2);
}

console.log(`${os.availableParallelism()} cores, ${os.cpus()[0].model}, Node ${process.versions.node}`);
const unfinished = [];
for (const name of wanted) {
  const { title, measure, isSynthetic } = sections[name];
  if (withoutShared && !isSynthetic) {
    unfinished.push(`- Skipped: ${name}, which needs the reference networks in ../shared`);
    continue;
  }
  heading(`${title} (${name})`);
  try {
    await measure();
  } catch (error) {
    // The other sections' figures are still worth having.
    console.error(`\n${error.message}`);
    unfinished.push(`- Failed: ${name}, whose remaining targets are not counted`);
    process.exitCode = 1;
  }
}
await closeChromium();
summary();
for (const note of unfinished) console.log(note);
