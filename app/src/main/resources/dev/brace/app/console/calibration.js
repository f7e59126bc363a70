// This module shows the guided calibration. The daemon holds its state, so a page that is opened again continues it.
import {byId, cell, html, syncChildren, row, setText} from './dom.js';
import {sendCommand} from './daemon.js';
import {showResponse} from './plots.js';
import {count as countOf, duration} from './words.js';

const QUICK_WALK_S = 120;
const RECOMMENDED_EVENTS = 40;
const RECOMMENDED_SHAMS = 10;
const SLIP_LABEL = /slip|trip|perturb|fall/i;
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
let chosenRefine;
let shownParticipant;
let shownPhaseAndModel = '';
let shownSummaryKey = '';

const checkedValues = id => [...byId(id).querySelectorAll('input:checked')].map(input => input.value);
const delayCell = ms => cell(ms === null ? '–' : `${Math.round(ms)} ms`, 'number');
const labelledInput = (attributes, value) => html('label', {}, html('input', {...attributes, value}), html('span', {}, value));

byId('record').onclick = byId('more').onclick = () => sendCommand('record', {streams: checkedValues('choices')});
byId('train').onclick = () => sendCommand('train', {
  event: checkedValues('labels')[0], sham: byId('sham').value, refine_onsets: byId('refine').checked && !byId('refining').hidden,
});
['quick', 'stop', 'reset', 'dismiss'].forEach(name => byId(name).onclick = () => sendCommand(name));
byId('use').onclick = () => sendCommand('use', {arm: true});
byId('change').onclick = () => sendCommand('use');
byId('refine').onchange = () => chosenRefine = byId('refine').checked;
byId('labels').onclick = event => chosenEvent = event.target.value ?? chosenEvent;
byId('sham').onchange = () => chosenSham = byId('sham').value;
byId('mark-sham').onclick = () => sendCommand('mark', {label: byId('sham').value || (chosenSham = 'sham')});
byId('loading').onsubmit = event => {
  event.preventDefault();
  sendCommand('load', {model: byId('models').value});
};

/** Until the operator chooses, the shams are a marker whose label says so, if there is one. */
function showShams(counts) {
  const sham = counts.find(({label}) => chosenSham === undefined ? SHAM_LABEL.test(label) : label === chosenSham);
  const options = syncChildren(byId('sham'), ['', ...counts.map(({label}) => label)], value => html('option', {value}, value || 'No shams'));
  options[counts.indexOf(sham) + 1].selected = true;
  setText('shams', `${sham?.count ?? 0} of about ${RECOMMENDED_SHAMS} shams: a knock or tug on the cable or harness, without a slip`);
}

/** Until the operator chooses, the event is a marker whose label names a perturbation, or else the most frequent one. */
function showCounts({counts, phase, recorded_s}) {
  const eventRank = ({label, count}) => count + (SLIP_LABEL.test(label) ? 1e9 : 0);
  const candidates = counts.filter(({label}) => !SHAM_LABEL.test(label));
  const event = counts.find(({label}) => label === chosenEvent) ?? candidates.sort((a, b) => eventRank(b) - eventRank(a))[0];
  syncChildren(byId('labels'), counts.map(({label}) => label), label => labelledInput({type: 'radio', name: 'event'}, label)).forEach((node, i) => {
    node.firstChild.checked = counts[i] === event;
    node.lastChild.textContent = `${counts[i].label} × ${counts[i].count}`;
  });
  showShams(counts.filter(other => other !== event));
  // A marker that the operator adds is late by their reaction time, so its onset should be refined.
  byId('refine').checked = chosenRefine ?? event?.by_hand ?? false;
  const count = event?.count ?? 0;
  const elapsed = `${Math.floor(recorded_s / 60)}:${String(recorded_s % 60).padStart(2, '0')}`;
  setText('counted', `${phase === 'recording' ? '● Recording' : 'Recorded'} ${elapsed} · ${count} of about ${RECOMMENDED_EVENTS} events`);
  byId('counted-bar').value = count;
  byId('train').disabled = count === 0;
  // Any other marker may have nothing to do with slips, so it does not rule out the quick way.
  byId('quick').hidden ||= count > 0 && (event.label === chosenEvent || SLIP_LABEL.test(event.label));
  byId('quick').disabled = recorded_s < QUICK_WALK_S;
  setText('quick', `Train a quick model, without slips${recorded_s < QUICK_WALK_S ? ` (needs ${duration(QUICK_WALK_S)})` : ''}`);
}

function showSummary({verdict, advice, out_of_fold, notes, response, n1_evidence}) {
  setText('verdict', VERDICTS[verdict]);
  byId('verdict').classList.toggle('bad', verdict === 'not_ready');
  setText('advice', advice);
  setText('notes', ['Figures are from held-out parts of this calibration.', ...notes].join(' '));
  byId('figures').replaceChildren(...out_of_fold.map(figures => row(
    cell(figures.kind), cell(figures.sensors.join(' + ')), cell(figures.events ? `${figures.detected}/${figures.events}` : '–', 'number'),
    cell(figures.false_per_min.toFixed(2), 'number'),
    delayCell(figures.median_delay_ms))));
  byId('average').hidden = response === null;
  if (response) {
    setText('response-caption', `${response.channel}, averaged over ${countOf(response.events, 'event')}, ± 2 standard errors.`
      + (CAPTION_BY_ORIGIN[n1_evidence?.origin] ?? ''));
    showResponse(byId('response'), response);
  }
}

function showComparison({events, files, alerts}) {
  setText('compared', events ? `Old against new, on ${countOf(events, 'held-out slip')}` : 'Old and new cannot be compared');
  setText('held-out', events
    ? `A replay of ${files.join(', ')}, which the old model never saw. For the new model, each half was scored by a model trained on everything else. The old model stays until you change.`
    : 'Every recorded slip was in the old model\'s training, so none is held out from it. The old model stays until you change.');
  byId('old-and-new').parentNode.hidden = events === 0;
  byId('old-and-new').replaceChildren(...alerts.flatMap(pair => ['old', 'new'].map(which => {
    const {detected, sensitivity_ci95, false_per_min, median_delay_ms} = pair[which];
    return row(cell(which === 'old' ? pair.kind : ''), cell(which), cell(`${detected}/${pair[which].events}`, 'number'),
      cell(`${sensitivity_ci95.map(share => Math.round(100 * share)).join('–')} %`, 'number'), cell(false_per_min.toFixed(2), 'number'), delayCell(median_delay_ms));
  })));
}

export function showCalibration({calibration, participant, streams, models, model, trial}) {
  const card = byId('calibration');
  card.hidden = !calibration;
  if (shownParticipant !== participant) {
    shownParticipant = participant;
    chosenEvent = chosenSham = chosenRefine = undefined;
  }
  if (!calibration) {
    return;
  }
  const {phase, summary, remaining_s} = calibration;
  if (shownPhaseAndModel !== phase + model) {
    shownPhaseAndModel = phase + model;
    card.open = !['idle', 'recorded'].includes(phase) || !trial.has_model || calibration.problem !== '';
  }
  card.querySelectorAll('[data-phase]').forEach(part => part.hidden = !part.dataset.phase.split(' ').includes(phase));
  [...byId('steps').children].forEach((step, i) => step.ariaCurrent = i === STEP_BY_PHASE[phase] ? 'step' : null);
  setText('problem', calibration.problem);
  byId('comparison').hidden = !summary?.comparison;
  byId('next-steps').hidden = !byId('comparison').hidden;

  syncChildren(byId('choices'), streams.map(({name}) => name), name => labelledInput({type: 'checkbox', checked: ''}, name));
  byId('record').disabled = streams.every(({markers}) => markers);
  const firstModel = byId('models').firstChild?.value;
  syncChildren(byId('models'), models, name => html('option', {value: name}, name));
  if (firstModel !== models[0]) {
    byId('models').selectedIndex = 0;
  }
  byId('loading').hidden ||= models.length === 0;
  byId('refining').hidden = !streams.some(({imu}) => imu);
  showCounts(calibration);
  setText('trained', `Training · ${Math.round(100 * calibration.progress)} % · ${remaining_s === undefined ? 'estimating the time left' : `about ${duration(remaining_s)} left`}`);
  byId('trained-bar').value = calibration.progress;

  const summaryKey = summary && card.open ? summary.model + card.clientWidth : '';
  if (summaryKey && summaryKey !== shownSummaryKey) {
    showSummary(summary);
    summary.comparison && showComparison(summary.comparison);
  }
  shownSummaryKey = summaryKey;
}
