import { type Markup, markup } from '../markup.ts';

export const reportStyle: Markup = markup`
@page { size: A4; margin: 16mm 14mm; }
body { max-width: 860px; margin: 32px auto; padding: 0 20px; color: #1b222c; background: #fff; font: 14px/1.45 system-ui, sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
h1 { margin: 0; font-size: 1.9em; overflow-wrap: anywhere; }
h2 { margin: 1.6em 0 0.4em; font-size: 1.25em; break-after: avoid; }
h3 { margin: 1.2em 0 0.3em; font-size: 1em; break-after: avoid; }
p { margin: 0.5em 0; }
.hint, thead th, figcaption, .key { color: #596574; }
.caution { padding: 6px 10px; background: #fdf3df; border-radius: 5px; }
.better { color: #0d7553; }
.worse { color: #bb2d26; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 0 3px 12px; border-bottom: 1px solid #dde2e8; font-weight: 400; text-align: right; vertical-align: top; white-space: nowrap; }
th:first-child { padding-left: 0; }
.text { text-align: left; white-space: normal; overflow-wrap: anywhere; }
.text:first-child { min-width: 9em; }
tr:has(+ .remark) > * { padding-bottom: 0; border: 0; }
.remark { break-before: avoid; font-size: 0.9em; }
.remark td { padding-top: 0; }
tr, .maps, .pair { break-inside: avoid; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 4px 14px; align-items: start; }
figure { margin: 0; }
svg { display: block; width: 100%; border: 1px solid #dde2e8; background: #fafbfc; }
.key { font-size: 0.85em; }
.key i { display: block; height: 8px; border-radius: 2px; }
.key b { display: inline-block; width: 9px; height: 9px; }
.key div { display: flex; justify-content: space-between; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; } }
`;
