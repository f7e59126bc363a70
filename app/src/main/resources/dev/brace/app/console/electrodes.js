// This module draws the map of the electrodes. A faulty one is a square, and one that the detector does without is a diamond.
// Both are listed below the map, so colour is not the only sign.
import {byId, html, setText, svg} from './dom.js';

const ADVICE_BY_FAULT = {
  flat: 'check the lead',
  railed: 'check the lead, the ground and the reference',
  noisy: 'add gel and press it down',
  hum: 'add gel, and move mains cables away',
};

const SHAPES = {
  good: ['circle', {r: 1.3}],
  faulty: ['rect', {x: -1.35, y: -1.35, width: 2.7, height: 2.7, rx: 0.2}],
  'left-out': ['rect', {x: -1.25, y: -1.25, width: 2.5, height: 2.5, transform: 'rotate(45)'}],
};

const styleOf = ({contact, left_out}) => left_out ? 'left-out' : contact === 'good' ? 'good' : 'faulty';

function electrodeSymbol(electrode, size) {
  const {label, contact, left_out, x, y} = electrode;
  return svg('g', {class: styleOf(electrode), transform: `translate(${x} ${-y}) scale(${size})`},
    svg('title', {}, `${label}: ${contact}${left_out ? ', left out' : ''}`),
    svg(...SHAPES[styleOf(electrode)]),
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

function message(title, electrodes, advice) {
  const labels = electrodes.map(({label}) => label).join(', ');
  return labels && html('p', {}, html('span', {class: 'bad'}, `${title}: ${labels}`), ` — ${advice}`);
}

function faultMessages(electrodes) {
  return [
    message('◆ left out', electrodes.filter(({left_out}) => left_out), 'the detector carries on with the others'),
    ...Object.entries(ADVICE_BY_FAULT).map(([fault, advice]) => message(`■ ${fault}`, electrodes.filter(({contact}) => contact === fault), advice)),
  ];
}

export function showElectrodes(streams) {
  const eegStreams = streams.filter(({electrodes}) => electrodes);
  const all = eegStreams.flatMap(({electrodes}) => electrodes);
  setText('contacts', all.length ? `${all.filter(electrode => styleOf(electrode) === 'good').length} of ${all.length} good` : 'no EEG is arriving');
  byId('heads').replaceChildren(...eegStreams.flatMap(({name, electrodes}) =>
    [eegStreams.length > 1 ? html('h3', {}, name) : '', scalpMap(electrodes), ...faultMessages(electrodes)]));
}
