// The README's chart: a panel of bars for each headline workload, showing speed as a multiple of gfortran's.
import { figure } from './tables.js';

const HEADLINES = ['write-es32', 'read-es32', 'write-es64', 'read-es64'];
const NAMES = {
  native: 'fortran-io',
  native1: 'fortran-io, 1 thread',
  fallback: 'fortran-io, no addon',
  gfortran: 'gfortran -O2',
  charconv: 'C++ charconv',
  plain: 'plain JavaScript',
};
const COLOURS = { native: '#0b5cad', native1: '#3d86cf', fallback: '#7db2e6', gfortran: '#d9730d' };
const PEER_COLOUR = '#aab2bb';
const INK = '#1f2328';
const FAINT = '#59636e';

const MARGIN = 20;
const PANEL_WIDTH = 420;
const NAME_WIDTH = 130;
const BAR_WIDTH = 170;
const ROW = 20;

const escapeXml = (content) => content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function text(x, y, content, { size = 12, fill = INK, anchor = 'start', bold = false } = {}) {
  const style = `font-size="${size}" fill="${fill}" text-anchor="${anchor}"${bold ? ' font-weight="bold"' : ''}`;
  return `<text x="${x}" y="${y}" ${style}>${escapeXml(content)}</text>`;
}

/** Fastest first. Bare system calls are a bound and no contender, so they go in the subtitle. */
function bars({ results }, contenders) {
  return contenders
    .filter(({ id }) => id !== 'syscalls' && results[id].ns)
    .map((contender) => ({ ...contender, ...results[contender.id] }))
    .sort((a, b) => a.ns - b.ns);
}

function panel(workload, contenders, left, top) {
  const entries = bars(workload, contenders);
  const subtitle = `Multiple, and time a ${workload.per}`;
  return [
    text(left, top, workload.title, { size: 14, bold: true }),
    text(left, top + 16, subtitle, { size: 11, fill: FAINT }),
    ...entries.flatMap(({ id, label, ours, ns, multiple }, index) => {
      const x = left + NAME_WIDTH;
      const y = top + 28 + index * ROW;
      const width = Math.max(1, Math.round((BAR_WIDTH * entries[0].ns) / ns));
      const speed = multiple ? `${multiple.toFixed(multiple < 9.95 ? 1 : 0)}× · ` : '';
      return [
        text(x - 8, y + 11, NAMES[id] ?? label, { anchor: 'end' }),
        `<rect x="${x}" y="${y}" width="${width}" height="14" fill="${COLOURS[id] ?? PEER_COLOUR}"/>`,
        text(x + width + 6, y + 11, `${speed}${figure(ns)} ns`, { fill: ours ? INK : FAINT, bold: ours }),
      ];
    }),
  ];
}

export function chart({ workloads, contenders, machine }) {
  const headlines = workloads.filter(({ id }) => HEADLINES.includes(id));
  const shown = headlines.length > 0 ? headlines : workloads.slice(0, HEADLINES.length);
  const panelHeight = 56 + ROW * Math.max(...shown.map((workload) => bars(workload, contenders).length));
  const width = 2 * (MARGIN + PANEL_WIDTH);
  const height = 76 + panelHeight * Math.ceil(shown.length / 2);
  const title = "Speed as a multiple of gfortran's (longer is faster)";
  const footer = `Medians, open to close. ${machine.cpu}, ${machine.cores} cores, Node ${machine.node}.`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif">`,
    `<title>${title}</title>`,
    // Its own background keeps it legible on a dark page.
    `<rect width="${width}" height="${height}" rx="6" fill="#ffffff"/>`,
    text(MARGIN, 32, title, { size: 17, bold: true }),
    ...shown.flatMap((workload, index) =>
      panel(workload, contenders, MARGIN + (index % 2) * PANEL_WIDTH, 66 + (index >> 1) * panelHeight),
    ),
    text(MARGIN, height - 14, footer, { size: 11, fill: FAINT }),
    '</svg>\n',
  ].join('\n');
}
