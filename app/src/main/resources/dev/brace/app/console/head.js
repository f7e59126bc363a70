// The map of the electrodes. A faulty one is a square, and is named in words below.
import {byId, html, say, svg} from './dom.js';

const CURES = {
  flat: 'check the lead',
  railed: 'check the lead, the ground and the reference',
  noisy: 'add gel and press it down',
  hum: 'add gel, and move mains cables away',
};

function electrode({label, contact, x, y}, size) {
  const good = contact === 'good';
  return svg('g', {class: good ? 'good' : 'faulty', transform: `translate(${x} ${-y}) scale(${size})`},
    svg('title', {}, `${label}: ${contact}`),
    good ? svg('circle', {r: 1.3}) : svg('rect', {x: -1.35, y: -1.35, width: 2.7, height: 2.7, rx: 0.2}),
    svg('text', {}, label.replace(/^EEG\W+|-Ref$|\.+$/gi, '').slice(0, 5)));
}

function head(electrodes) {
  const placed = electrodes.filter(({x}) => x !== undefined);
  const size = Math.min(0.11, 0.55 / Math.sqrt(placed.length));
  return placed.length === 0 ? '' : svg('svg', {class: 'head', viewBox: '-1.4 -1.35 2.8 2.7', role: 'img', 'aria-label': 'The head from above'},
    svg('path', {class: 'outline', d: 'M-.14 -1.15L0 -1.33L.14 -1.15'}),
    svg('ellipse', {class: 'outline', rx: 1.26, ry: 0.22}),
    svg('circle', {class: 'outline', r: 1.18}),
    ...placed.map(one => electrode(one, size)));
}

function faults(electrodes) {
  return Object.entries(CURES).flatMap(([fault, cure]) => {
    const labels = electrodes.filter(({contact}) => contact === fault).map(({label}) => label);
    return labels.length ? [html('p', {}, html('span', {class: 'bad'}, `■ ${fault}: ${labels.join(', ')}`), ` — ${cure}`)] : [];
  });
}

export function showHeads(streams) {
  const caps = streams.filter(({electrodes}) => electrodes);
  const all = caps.flatMap(({electrodes}) => electrodes);
  say('contacts', all.length ? `${all.filter(({contact}) => contact === 'good').length} of ${all.length} good` : 'no EEG is arriving');
  byId('heads').replaceChildren(...caps.flatMap(({name, electrodes}) =>
    [caps.length > 1 ? html('h3', {}, name) : '', head(electrodes), ...faults(electrodes)]));
}
