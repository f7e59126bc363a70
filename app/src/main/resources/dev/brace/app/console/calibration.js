// This module shows the guided calibration. The daemon holds its state, so a page that is opened again continues it.
import {byId, cell, html, syncChildren, row, setText} from './dom.js';
import {sendCommand} from './daemon.js';
import {showResponse} from './plots.js';

const MIN_EVENTS = 10;
const RECOMMENDED_EVENTS = 40;
const RECOMMENDED_SHAMS = 10;
const SHAM_LABEL = /sham|knock/i;
const CAPTION_BY_ORIGIN = {
  brain: ' The dip at 100–200 ms is the N1.',
  artefact: ' This is an artefact, not a response of the brain.',
  no_response: ' No response stands out from the background.',
};
const STEP_BY_PHASE = {idle: 0, recording: 0, recorded: 1, training: 1, review: 2};
const VERDICTS = {ready: '✓ Ready', marginal: '! Marginal', not_ready: '✕ Not ready'};
let chosenEvent;
let chosenSham;
let shownPhaseAndModel = '';
let shownSummaryKey = '';

const checkedValues = id => [...byId(id).querySelectorAll('input:checked')].map(input => input.value);
const labelledInput = (attributes, value) => html('label', {}, html('input', {...attributes, value}), html('span', {}, value));

byId('record').onclick = byId('more').onclick = () => sendCommand('record', {streams: checkedValues('choices')});
byId('train').onclick = () => sendCommand('train', {
  event: checkedValues('labels')[0], sham: byId('sham').value, refine_onsets: byId('refine').checked && !byId('refining').hidden,
});
['use', 'stop', 'reset'].forEach(name => byId(name).onclick = () => sendCommand(name));
byId('labels').onclick = event => chosenEvent = event.target.value ?? chosenEvent;
byId('sham').onchange = () => chosenSham = byId('sham').value;
byId('mark-sham').onclick = () => sendCommand('mark', {label: byId('sham').value || (chosenSham = 'sham')});
byId('loading').onsubmit = event => {
  event.preventDefault();
  sendCommand('load', {model: byId('models').value});
};
// A marker that the operator adds is late by their reaction time, so its onset should be refined.
byId('marking').addEventListener('submit', () => {
  const isTheEvent = checkedValues('labels').every(label => label === byId('mark-label').value.trim());
  byId('refine').checked ||= shownPhaseAndModel.startsWith('recording') && isTheEvent;
});

/** Until the operator chooses, the shams are a marker whose label says so, if there is one. */
function showShams(counts) {
  const sham = counts.find(({label}) => chosenSham === undefined ? SHAM_LABEL.test(label) : label === chosenSham);
  const options = syncChildren(byId('sham'), ['', ...counts.map(({label}) => label)], value => html('option', {value}, value || 'No shams'));
  options[counts.indexOf(sham) + 1].selected = true;
  setText('shams', `${sham?.count ?? 0} of about ${RECOMMENDED_SHAMS} shams: a knock or tug on the cable or harness, without a slip`);
}

/** Until the operator chooses, the event is a marker whose label names a perturbation, or else the most frequent one. */
function showCounts({counts, phase, recorded_s}) {
  const eventRank = ({label, count}) => count + (/slip|trip|perturb|fall/i.test(label) ? 1e9 : 0);
  const candidates = counts.filter(({label}) => !SHAM_LABEL.test(label));
  const event = counts.find(({label}) => label === chosenEvent) ?? candidates.sort((a, b) => eventRank(b) - eventRank(a))[0];
  syncChildren(byId('labels'), counts.map(({label}) => label), label => labelledInput({type: 'radio', name: 'event'}, label)).forEach((node, i) => {
    node.firstChild.checked = counts[i] === event;
    node.lastChild.textContent = `${counts[i].label} × ${counts[i].count}`;
  });
  showShams(counts.filter(other => other !== event));
  const count = event?.count ?? 0;
  const elapsed = `${Math.floor(recorded_s / 60)}:${String(recorded_s % 60).padStart(2, '0')}`;
  setText('counted', `${phase === 'recording' ? `● Recording ${elapsed}` : 'Stopped'} · ${count} of about ${RECOMMENDED_EVENTS} events`);
  byId('counted-bar').value = count;
  byId('train').disabled = count < MIN_EVENTS;
  setText('train', count < MIN_EVENTS ? `Train (needs ${MIN_EVENTS} events)` : 'Train');
}

function showSummary({verdict, advice, out_of_fold, notes, response, n1_evidence}) {
  setText('verdict', VERDICTS[verdict]);
  byId('verdict').classList.toggle('bad', verdict === 'not_ready');
  setText('advice', advice);
  setText('notes', ['Figures are from held-out parts of this calibration.', ...notes].join(' '));
  byId('figures').replaceChildren(...out_of_fold.map(figures => row(
    cell(figures.kind), cell(figures.sensors.join(' + ')), cell(`${figures.detected}/${figures.events}`, 'number'),
    cell(figures.false_per_min.toFixed(2), 'number'),
    cell(figures.median_delay_ms === null ? '–' : `${figures.median_delay_ms} ms`, 'number'))));
  setText('response-caption', `${response.channel}, averaged over ${response.events} events, ± 2 standard errors.`
    + (response.sensor === 'eeg' ? CAPTION_BY_ORIGIN[n1_evidence.origin] : ''));
  showResponse(byId('response'), response);
}

export function showCalibration({calibration, streams, models, model}) {
  const {phase, summary} = calibration;
  const card = byId('calibration');
  if (shownPhaseAndModel !== phase + model) {
    shownPhaseAndModel = phase + model;
    card.open = phase !== 'idle' || model === '';
  }
  card.querySelectorAll('[data-phase]').forEach(part => part.hidden = !part.dataset.phase.split(' ').includes(phase));
  [...byId('steps').children].forEach((step, i) => step.ariaCurrent = i === STEP_BY_PHASE[phase] ? 'step' : null);
  setText('problem', calibration.problem);
  setText('folder', calibration.folder && `Kept in ${calibration.folder}`);

  syncChildren(byId('choices'), streams.map(({name}) => name), name => labelledInput({type: 'checkbox', checked: ''}, name));
  byId('record').disabled = streams.every(({markers}) => markers);
  syncChildren(byId('models'), models, name => html('option', {value: name}, name));
  byId('loading').hidden ||= models.length === 0;
  byId('refining').hidden = !streams.some(({imu}) => imu);
  showCounts(calibration);
  setText('trained', `Training · ${Math.round(100 * calibration.progress)} %`);
  byId('trained-bar').value = calibration.progress;

  const summaryKey = summary && card.open ? summary.model + byId('response').clientWidth : '';
  if (summaryKey && summaryKey !== shownSummaryKey) {
    showSummary(summary);
  }
  shownSummaryKey = summaryKey;
}
