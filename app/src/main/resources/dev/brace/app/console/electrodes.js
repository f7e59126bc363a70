// This module draws the map of the electrodes. A faulty one is a square, and one that the detector does without is a diamond.
// Both are listed below the map, so colour is not the only sign. A click excludes an electrode, or takes it back.
import {byId, html, setText, svg, syncChildren} from './dom.js';
import {sendCommand} from './daemon.js';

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

function electrodeButton({label, x, y}, size) {
  const button = svg('g', {role: 'button', tabindex: 0, transform: `translate(${x} ${-y}) scale(${size})`},
    svg('title', {}), svg(...SHAPES.good),
    svg('text', {}, label.replace(/^EEG\W+|-Ref$|\.+$/gi, '').slice(0, 5)));
  button.onclick = () => sendCommand('electrode', {label});
  button.onkeydown = ({key}) => key === 'Enter' && button.onclick();
  return button;
}

/** An unchanged electrode is left alone, because a click on a shape that is being replaced would be lost. */
function showElectrode(button, electrode) {
  const style = styleOf(electrode);
  if (button.getAttribute('class') !== style) {
    button.setAttribute('class', style);
    button.children[1].replaceWith(svg(...SHAPES[style]));
  }
  button.firstChild.textContent = `${electrode.label}: ${electrode.contact}${electrode.left_out ? ', left out' : ''}`;
}

function emptyHead() {
  return html('div', {}, html('h3', {}),
    svg('svg', {class: 'head', viewBox: '-1.4 -1.35 2.8 2.7', role: 'group', 'aria-label': 'The head from above'},
      svg('path', {class: 'outline', d: 'M-.14 -1.15L0 -1.33L.14 -1.15'}),
      svg('ellipse', {class: 'outline', rx: 1.26, ry: 0.22}),
      svg('circle', {class: 'outline', r: 1.18}),
      svg('g', {})),
    html('div', {}));
}

function showHead(node, title, electrodes) {
  const [heading, map, messages] = node.children;
  const positioned = new Map(electrodes.filter(({x}) => x !== undefined).map(electrode => [electrode.label, electrode]));
  const size = Math.min(0.11, 0.55 / Math.sqrt(positioned.size));
  heading.textContent = title;
  map.toggleAttribute('hidden', positioned.size === 0);
  syncChildren(map.lastChild, [...positioned.keys()], label => electrodeButton(positioned.get(label), size))
    .forEach(button => showElectrode(button, positioned.get(button.dataset.key)));
  messages.replaceChildren(...faultMessages(electrodes));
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

export function showElectrodes(streams, excluded) {
  const eegStreams = streams.filter(({electrodes}) => electrodes);
  const all = eegStreams.flatMap(({electrodes}) => electrodes);
  all.forEach(electrode => electrode.left_out ||= excluded.includes(electrode.label));
  setText('contacts', all.length ? `${all.filter(electrode => styleOf(electrode) === 'good').length} of ${all.length} good` : 'no EEG is arriving');
  syncChildren(byId('heads'), eegStreams.map(({name}, i) => `${i} ${name}`), emptyHead)
    .forEach((node, i) => showHead(node, eegStreams.length > 1 ? eegStreams[i].name : '', eegStreams[i].electrodes));
}
