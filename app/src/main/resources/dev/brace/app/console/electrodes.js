// This module draws the map of the electrodes. A faulty one is a square and is listed below, so colour is not the only sign.
import {byId, html, setText, svg} from './dom.js';

const ADVICE_BY_FAULT = {
  flat: 'check the lead',
  railed: 'check the lead, the ground and the reference',
  noisy: 'add gel and press it down',
  hum: 'add gel, and move mains cables away',
};

function electrodeSymbol({label, contact, x, y}, size) {
  const good = contact === 'good';
  return svg('g', {class: good ? 'good' : 'faulty', transform: `translate(${x} ${-y}) scale(${size})`},
    svg('title', {}, `${label}: ${contact}`),
    good ? svg('circle', {r: 1.3}) : svg('rect', {x: -1.35, y: -1.35, width: 2.7, height: 2.7, rx: 0.2}),
    svg('text', {}, label.replace(/^EEG\W+|-Ref$|\.+$/gi, '').slice(0, 5)));
}

function scalpMap(electrodes) {
  const positioned = electrodes.filter(({x}) => x !== undefined);
  const size = Math.min(0.11, 0.55 / Math.sqrt(positioned.length));
  return positioned.length === 0 ? '' : svg('svg', {class: 'head', viewBox: '-1.4 -1.35 2.8 2.7', role: 'img', 'aria-label': 'The head from above'},
    svg('path', {class: 'outline', d: 'M-.14 -1.15L0 -1.33L.14 -1.15'}),
    svg('ellipse', {class: 'outline', rx: 1.26, ry: 0.22}),
    svg('circle', {class: 'outline', r: 1.18}),
    ...positioned.map(electrode => electrodeSymbol(electrode, size)));
}

function faultMessages(electrodes) {
  return Object.entries(ADVICE_BY_FAULT).flatMap(([fault, advice]) => {
    const labels = electrodes.filter(({contact}) => contact === fault).map(({label}) => label);
    return labels.length ? [html('p', {}, html('span', {class: 'bad'}, `■ ${fault}: ${labels.join(', ')}`), ` — ${advice}`)] : [];
  });
}

export function showElectrodes(streams) {
  const eegStreams = streams.filter(({electrodes}) => electrodes);
  const all = eegStreams.flatMap(({electrodes}) => electrodes);
  setText('contacts', all.length ? `${all.filter(({contact}) => contact === 'good').length} of ${all.length} good` : 'no EEG is arriving');
  byId('heads').replaceChildren(...eegStreams.flatMap(({name, electrodes}) =>
    [eegStreams.length > 1 ? html('h3', {}, name) : '', scalpMap(electrodes), ...faultMessages(electrodes)]));
}
