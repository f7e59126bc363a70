// The guided calibration. The daemon keeps its state, so a page that is opened again carries on.
import {byId, cell, html, keep, row, say} from './dom.js';
import {command} from './link.js';
import {showResponse} from './strips.js';

const FEWEST_EVENTS = 10;
const GOOD_EVENTS = 40;
const STEPS = {idle: 0, recording: 0, recorded: 1, training: 1, review: 2};
const VERDICTS = {ready: '✓ Ready', marginal: '! Marginal', not_ready: '✕ Not ready'};
let chosenEvent;
let shown = '';
let reviewed = '';

const ticked = id => [...byId(id).querySelectorAll('input:checked')].map(input => input.value);
const choice = (attributes, value) => html('label', {}, html('input', {...attributes, value}), html('span', {}, value));

byId('record').onclick = byId('more').onclick = () => command('record', {streams: ticked('choices')});
byId('train').onclick = () => command('train', {
  event: ticked('labels')[0], refine_onsets: byId('refine').checked && !byId('refining').hidden,
});
['use', 'stop', 'reset'].forEach(name => byId(name).onclick = () => command(name));
byId('labels').onclick = event => chosenEvent = event.target.value ?? chosenEvent;
byId('loading').onsubmit = event => {
  event.preventDefault();
  command('load', {model: byId('models').value});
};
// A marker given by hand comes a reaction time late.
byId('marking').addEventListener('submit', () => {
  const isTheEvent = ticked('labels').every(label => label === byId('mark-label').value.trim());
  byId('refine').checked ||= shown.startsWith('recording') && isTheEvent;
});

/** Until the operator chooses, the event is the marker that sounds like one, or else the commonest. */
function showCounts({counts, phase, recorded_s}) {
  const likely = ({label, count}) => count + (/slip|trip|perturb|fall/i.test(label) ? 1e9 : 0) ;
  const event = counts.find(({label}) => label === chosenEvent) ?? [...counts].sort((a, b) => likely(b) - likely(a))[0];
  keep(byId('labels'), counts.map(({label}) => label), label => choice({type: 'radio', name: 'event'}, label)).forEach((node, i) => {
    node.firstChild.checked = counts[i] === event;
    node.lastChild.textContent = `${counts[i].label} × ${counts[i].count}`;
  });
  const count = event?.count ?? 0;
  const clock = `${Math.floor(recorded_s / 60)}:${String(recorded_s % 60).padStart(2, '0')}`;
  say('counted', `${phase === 'recording' ? `● Recording ${clock}` : 'Stopped'} · ${count} of about ${GOOD_EVENTS} events`);
  byId('counted-bar').value = count;
  byId('train').disabled = count < FEWEST_EVENTS;
  say('train', count < FEWEST_EVENTS ? `Train (needs ${FEWEST_EVENTS} events)` : 'Train');
}

function showSummary({verdict, advice, out_of_fold, notes, response}) {
  say('verdict', VERDICTS[verdict]);
  byId('verdict').classList.toggle('bad', verdict === 'not_ready');
  say('advice', advice);
  say('notes', ['Figures are from held-out parts of this calibration.', ...notes].join(' '));
  byId('figures').replaceChildren(...out_of_fold.map(figures => row(
    cell(figures.kind), cell(figures.sensors.join(' + ')), cell(`${figures.detected}/${figures.events}`, 'number'),
    cell(figures.false_per_min.toFixed(2), 'number'),
    cell(figures.median_delay_ms === null ? '–' : `${figures.median_delay_ms} ms`, 'number'))));
  say('response-caption', `${response.channel}, averaged over ${response.events} events, ± 2 standard errors.`
    + (response.sensor === 'eeg' ? ' Look for a dip at 100–200 ms: the N1.' : ''));
  showResponse(byId('response'), response);
}

export function showCalibration({calibration, streams, models, model}) {
  const {phase, summary} = calibration;
  const card = byId('calibration');
  if (shown !== phase + model) {
    shown = phase + model;
    card.open = phase !== 'idle' || model === '';
  }
  card.querySelectorAll('[data-phase]').forEach(part => part.hidden = !part.dataset.phase.split(' ').includes(phase));
  [...byId('steps').children].forEach((step, i) => step.ariaCurrent = i === STEPS[phase] ? 'step' : null);
  say('problem', calibration.problem);
  say('folder', calibration.folder && `Kept in ${calibration.folder}`);

  keep(byId('choices'), streams.map(({name}) => name), name => choice({type: 'checkbox', checked: ''}, name));
  byId('record').disabled = streams.every(({markers}) => markers);
  keep(byId('models'), models, name => html('option', {value: name}, name));
  byId('loading').hidden ||= models.length === 0;
  byId('refining').hidden = !streams.some(({imu}) => imu);
  showCounts(calibration);
  say('trained', `Training · ${Math.round(100 * calibration.progress)} %`);
  byId('trained-bar').value = calibration.progress;

  const review = summary && card.open ? summary.model + byId('response').clientWidth : '';
  if (review && review !== reviewed) {
    showSummary(summary);
  }
  reviewed = review;
}
